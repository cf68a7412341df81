#pragma once

#include <hdf5.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gwscan/core/error.hpp"
#include "scan/extent.hpp"

/// The HDF5 calls that the archive needs, each one checked.
namespace gwscan::h5 {

/// The cause alone. The caller knows the file and what it means.
class Error : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The operating system failed, and the file may well be sound.
class SystemError : public Error {
  using Error::Error;
};

/// Runs `write`, and turns its Error into the RunError of a file that cannot be written.
template <typename Write>
auto writing(const std::string& path, const Write& write) {
  try {
    return write();
  } catch (const Error& error) {
    throw RunError("cannot write " + path + ": " + error.what());
  }
}

/// Throws Error for a negative result.
hid_t check(hid_t result);

class Handle {
 public:
  Handle() = default;
  explicit Handle(hid_t id) : id_(check(id)) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Handle();

  operator hid_t() const { return id_; }  // NOLINT(google-explicit-constructor): stands in for the C handle.
  /// Closes the handle, and reports what the destructor could not.
  void close() { check(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID))); }

 private:
  hid_t id_ = H5I_INVALID_HID;
};

/// For one process, without HDF5's own file lock and without caching of raw data.
Handle serial_access();
/// Creation properties without time stamps, so that equal scans give equal files.
Handle timeless(hid_t property_class);
Handle text_type(std::size_t bytes);
bool is_hdf5(const std::string& path, hid_t access);
bool exists(hid_t place, const char* name);

/// Datasets of one value. An attribute would not do, since it cannot pass 64 kB.
void write_text(hid_t place, const std::string& name, std::string_view text);
std::string read_text(hid_t place, const std::string& name);
void write_sum(hid_t place, const std::string& name, std::uint64_t sum);
std::uint64_t read_sum(hid_t place, const std::string& name);

void set_attribute(hid_t object, const char* name, std::string_view text);
void set_attribute(hid_t object, const char* name, std::span<const std::uint8_t> numbers);
void set_attribute(hid_t object, const char* name, int number);
int integer_attribute(hid_t object, const char* name);

/// A contiguous dataset of one or two dimensions.
class Dataset {
 public:
  Dataset() = default;
  /// Opens one that must have this type and shape.
  Dataset(hid_t place, const std::string& name, hid_t type, const std::vector<hsize_t>& shape);
  /// Creates one with all its space, filled with `fill`, or with zeros.
  static Dataset create(hid_t place, const std::string& name, hid_t type, const std::vector<hsize_t>& shape,
                        const void* fill = nullptr);

  [[nodiscard]] hid_t id() const { return dataset_; }
  [[nodiscard]] std::size_t rows() const { return shape_[0]; }

  [[nodiscard]] std::size_t columns() const { return shape_.at(1); }

  template <typename T>
  [[nodiscard]] std::vector<T> read(Interval rows, Interval columns = {0, 1}) const {
    std::vector<T> data(rows.count * columns.count * item_bytes_ / sizeof(T));
    transfer(rows, columns, data.data(), nullptr);
    return data;
  }
  void write(const void* data, Interval rows, Interval columns = {0, 1}) const {
    transfer(rows, columns, nullptr, data);
  }

 private:
  void transfer(Interval rows, Interval columns, void* into, const void* from) const;

  Handle dataset_;
  Handle type_;
  Handle space_;
  std::vector<hsize_t> shape_;
  std::size_t item_bytes_ = 0;
};

}  // namespace gwscan::h5
