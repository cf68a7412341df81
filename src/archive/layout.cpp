#include <hdf5_hl.h>

#include <array>
#include <initializer_list>
#include <numeric>

#include "archive/tables.hpp"

namespace gwscan {
namespace {

constexpr std::array curve_parts{
    std::pair("_log10_frequency_hz", "log10 of the frequency in Hz, at the knots of today's spectrum"),
    std::pair("_log10_omega_h2", "log10 of Omega_GW h^2 today; it is a power law between two knots")};

/// Creates datasets that xarray understands: a dimension scale on every axis, with units and a description.
class Layout {
 public:
  using Axes = std::initializer_list<const h5::Dataset*>;

  explicit Layout(hid_t file) : file_(file) {}

  [[nodiscard]] h5::Dataset dimension(const std::string& path, std::size_t size) const {
    h5::Dataset scale = h5::Dataset::create(file_, path, H5T_NATIVE_INT32, {size});
    std::vector<std::int32_t> indices(size);
    std::iota(indices.begin(), indices.end(), 0);
    scale.write(indices.data(), {0, size});
    h5::check(H5DSset_scale(scale.id(), path.substr(path.find('/') + 1).c_str()));
    return scale;
  }

  h5::Dataset add(std::string_view path, hid_t type, Axes axes, std::string_view description,
                  const void* fill = nullptr) const {
    std::vector<hsize_t> shape;
    for (const h5::Dataset* axis : axes) shape.push_back(axis->rows());
    h5::Dataset dataset = h5::Dataset::create(file_, std::string(path), type, shape, fill);
    unsigned index = 0;
    for (const h5::Dataset* axis : axes) h5::check(H5DSattach_scale(dataset.id(), axis->id(), index++));
    h5::set_attribute(dataset.id(), "long_name", description);
    return dataset;
  }

  void add_numbers(const Contents::Column& column, Axes axes) const {
    h5::set_attribute(add(column.name, H5T_NATIVE_DOUBLE, axes, column.help, &not_a_number).id(), "units",
                      column.units);
  }

  void add_status(std::string_view name, Axes axes, std::string_view description, const Contents& contents) const {
    std::vector<std::uint8_t> values;
    std::string meanings;
    for (const Contents::StatusName& text : contents.statuses) {
      values.push_back(static_cast<std::uint8_t>(values.size()));
      meanings.append(meanings.empty() ? "" : " ").append(text.name);
    }
    const h5::Dataset dataset = add(name, H5T_NATIVE_UINT8, axes, description);
    h5::set_attribute(dataset.id(), "flag_values", values);
    h5::set_attribute(dataset.id(), "flag_meanings", meanings);
  }

 private:
  hid_t file_;
};

}  // namespace

void Tables::create(hid_t file, const Schema& schema, bool for_reuse) {
  const Layout layout(file);
  const Contents& contents = schema.contents();
  const h5::Dataset point = layout.dimension("point", schema.point_count());
  const h5::Dataset mode = layout.dimension("mode", schema.mode_count());
  h5::set_attribute(layout.add("model", h5::text_type(schema.label_bytes()), {&point}, "the model's label").id(),
                    "_Encoding", "utf-8");
  for (const auto& column : contents.point_columns) layout.add_numbers(column, {&point});
  layout.add_status("point_status", {&point}, "what became of the point", contents);
  for (const auto& column : contents.mode_columns) layout.add_numbers(column, {&point, &mode});
  layout.add_status("status", {&point, &mode}, "what became of the mode", contents);

  h5::Handle(H5Gcreate2(file, "curves", H5P_DEFAULT, h5::timeless(H5P_GROUP_CREATE), H5P_DEFAULT)).close();
  for (const auto& [source, knots] : contents.curves) {
    const h5::Dataset knot = layout.dimension("curves/" + source + "_knot", knots);
    for (const auto& [ending, meaning] : curve_parts)
      layout.add("curves/" + source + ending, H5T_NATIVE_FLOAT, {&point, &knot}, meaning);
  }

  h5::Handle(H5Gcreate2(file, "checkpoint", H5P_DEFAULT, h5::timeless(H5P_GROUP_CREATE), H5P_DEFAULT)).close();
  const h5::Dataset block = layout.dimension("checkpoint/block", schema.block_count());
  layout.add("checkpoint/point_checksum", H5T_NATIVE_UINT64, {&point}, "of the point's columns; 0 until solved");
  layout.add("checkpoint/task_checksum", H5T_NATIVE_UINT64, {&point, &block}, "of the task's modes; 0 until solved");
  if (!for_reuse) return;
  layout.add("checkpoint/reused", H5T_NATIVE_UINT8, {&point, &mode}, "1 if the mode came from a smaller scan");
  layout.add("checkpoint/reused_checksum", H5T_NATIVE_UINT64, {&point, &block}, "of the task's reused modes");
}

Tables::Tables(hid_t file, const Description& description)
    : schema_(description.schema), checksums_(description.checksums), stride_(schema_.numbers_per_mode()) {
  const std::vector<hsize_t> by_point{schema_.point_count()};
  const std::vector<hsize_t> by_mode{schema_.point_count(), schema_.mode_count()};
  const std::vector<hsize_t> by_task{schema_.point_count(), schema_.block_count()};
  labels_ = {file, "model", h5::text_type(schema_.label_bytes()), by_point};
  for (const auto& column : schema_.contents().point_columns)
    point_columns_.emplace_back(file, column.name, H5T_NATIVE_DOUBLE, by_point);
  for (const auto& column : schema_.contents().mode_columns)
    mode_columns_.emplace_back(file, column.name, H5T_NATIVE_DOUBLE, by_mode);
  for (const auto& [source, knots] : schema_.contents().curves) {
    for (const auto& part : curve_parts)
      curves_.emplace_back(file, "curves/" + source + part.first, H5T_NATIVE_FLOAT,
                           std::vector<hsize_t>{schema_.point_count(), knots});
  }
  point_status_ = {file, "point_status", H5T_NATIVE_UINT8, by_point};
  mode_status_ = {file, "status", H5T_NATIVE_UINT8, by_mode};
  point_sums_ = {file, "checkpoint/point_checksum", H5T_NATIVE_UINT64, by_point};
  task_sums_ = {file, "checkpoint/task_checksum", H5T_NATIVE_UINT64, by_task};
  if (h5::exists(file, "checkpoint/reused")) {
    reuse_ = Reuse{{file, "checkpoint/reused", H5T_NATIVE_UINT8, by_mode},
                   {file, "checkpoint/reused_checksum", H5T_NATIVE_UINT64, by_task}};
  }
}

}  // namespace gwscan
