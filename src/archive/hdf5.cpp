#include "archive/hdf5.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "archive/writer.hpp"

namespace gwscan {

void start_hdf5() {
  // After a failed write, HDF5's own clean-up crashes, at exit or inside MPI_Finalize.
  H5dont_atexit();
  // This would override our setting, and lock readers out while a job writes.
  if (std::getenv("HDF5_USE_FILE_LOCKING") != nullptr) unsetenv("HDF5_USE_FILE_LOCKING");
  H5open();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

namespace h5 {
namespace {

Handle simple_space(std::span<const hsize_t> shape) {
  return Handle(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
}

void write_attribute(hid_t object, const char* name, hid_t type, hid_t space, const void* data) {
  const Handle attribute(H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(attribute, type, data));
}

}  // namespace

hid_t check(hid_t result) {
  const int cause = std::exchange(errno, 0);
  if (result >= 0) return result;
  for (const int telling : {ENOSPC, EDQUOT, EFBIG, EROFS, EIO, EACCES, ESTALE, ENOMEM}) {
    if (cause == telling) throw SystemError(std::strerror(cause));
  }
  std::string innermost = "HDF5 gives no cause";
  const auto note = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) static_cast<std::string*>(text)->assign(error->desc);
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, note, &innermost);
  throw Error(innermost.substr(0, innermost.find('\n')));
}

Handle::~Handle() {
  if (id_ >= 0) H5Idec_ref(id_);
}

Handle serial_access() {
  start_hdf5();
  Handle access(H5Pcreate(H5P_FILE_ACCESS));
  check(H5Pset_file_locking(access, false, true));
  check(H5Pset_sieve_buf_size(access, 0));
  return access;
}

Handle timeless(hid_t property_class) {
  Handle properties(H5Pcreate(property_class));
  check(H5Pset_obj_track_times(properties, false));
  return properties;
}

Handle text_type(std::size_t bytes) {
  Handle type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type, bytes));
  check(H5Tset_strpad(type, H5T_STR_NULLPAD));
  check(H5Tset_cset(type, H5T_CSET_UTF8));
  return type;
}

bool is_hdf5(const std::string& path, [[maybe_unused]] hid_t access) {
#if H5_VERSION_GE(1, 12, 0)
  return check(H5Fis_accessible(path.c_str(), access)) > 0;
#else
  return check(H5Fis_hdf5(path.c_str())) > 0;
#endif
}

bool exists(hid_t place, const char* name) { return check(H5Lexists(place, name, H5P_DEFAULT)) > 0; }

void write_text(hid_t place, const std::string& name, std::string_view text) {
  Dataset::create(place, name, text_type(text.size()), {1}).write(text.data(), {0, 1});
}

std::string read_text(hid_t place, const std::string& name) {
  const auto bytes = Dataset(place, name, H5T_C_S1, {1}).read<char>({0, 1});
  return {bytes.begin(), bytes.end()};
}

void write_sum(hid_t place, const std::string& name, std::uint64_t sum) {
  Dataset::create(place, name, H5T_NATIVE_UINT64, {1}).write(&sum, {0, 1});
}

std::uint64_t read_sum(hid_t place, const std::string& name) {
  return Dataset(place, name, H5T_NATIVE_UINT64, {1}).read<std::uint64_t>({0, 1})[0];
}

void set_attribute(hid_t object, const char* name, std::string_view text) {
  write_attribute(object, name, text_type(text.size()), Handle(H5Screate(H5S_SCALAR)), text.data());
}

void set_attribute(hid_t object, const char* name, std::span<const std::uint8_t> numbers) {
  write_attribute(object, name, H5T_NATIVE_UINT8, simple_space(std::array<hsize_t, 1>{numbers.size()}), numbers.data());
}

void set_attribute(hid_t object, const char* name, int number) {
  write_attribute(object, name, H5T_NATIVE_INT, Handle(H5Screate(H5S_SCALAR)), &number);
}

int integer_attribute(hid_t object, const char* name) {
  const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) != 1)
    throw Error(std::string(name) + " is not one number");
  int number = 0;
  check(H5Aread(attribute, H5T_NATIVE_INT, &number));
  return number;
}

Dataset::Dataset(hid_t place, const std::string& name, hid_t type, const std::vector<hsize_t>& shape)
    : dataset_(H5Dopen2(place, name.c_str(), H5P_DEFAULT)),
      type_(H5Dget_type(dataset_)),
      space_(H5Dget_space(dataset_)),
      shape_(static_cast<std::size_t>(check(H5Sget_simple_extent_ndims(space_)))),
      item_bytes_(H5Tget_size(type_)) {
  check(H5Sget_simple_extent_dims(space_, shape_.data(), nullptr));
  const bool right_type = type == H5T_C_S1 ? H5Tget_class(type_) == H5T_STRING && H5Tis_variable_str(type_) == 0
                                           : H5Tequal(type_, type) > 0;
  if (!right_type || shape_ != shape) throw Error(name + " has the wrong type or shape");
}

Dataset Dataset::create(hid_t place, const std::string& name, hid_t type, const std::vector<hsize_t>& shape,
                        const void* fill) {
  const Handle properties = timeless(H5P_DATASET_CREATE);
  check(H5Pset_alloc_time(properties, H5D_ALLOC_TIME_EARLY));
  check(H5Pset_fill_time(properties, H5D_FILL_TIME_ALLOC));
  if (fill != nullptr) check(H5Pset_fill_value(properties, type, fill));
  Handle(H5Dcreate2(place, name.c_str(), type, simple_space(shape), H5P_DEFAULT, properties, H5P_DEFAULT)).close();
  return {place, name, type, shape};
}

void Dataset::transfer(Interval rows, Interval columns, void* into, const void* from) const {
  const std::array<hsize_t, 2> start{rows.first, columns.first};
  const std::array<hsize_t, 2> count{rows.count, columns.count};
  check(H5Sselect_hyperslab(space_, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr));
  const Handle memory = simple_space(std::span(count).first(shape_.size()));
  check(from != nullptr ? H5Dwrite(dataset_, type_, memory, space_, H5P_DEFAULT, from)
                        : H5Dread(dataset_, type_, memory, space_, H5P_DEFAULT, into));
}

}  // namespace h5
}  // namespace gwscan
