#include "cluster/scan_executor.hpp"

#include <algorithm>
#include <cstring>
#include <type_traits>

namespace gwscan {
namespace {

static_assert(std::is_trivially_copyable_v<Mode>);

template <typename T>
void append(std::string& bytes, std::span<const T> records) {
  bytes.append(reinterpret_cast<const char*>(records.data()), records.size_bytes());
}

template <typename T>
void extract(std::string_view& bytes, std::span<T> records) {
  std::memcpy(records.data(), bytes.data(), records.size_bytes());
  bytes.remove_prefix(records.size_bytes());
}

}  // namespace

/// The modes of the first step: pending, but for those that a smaller scan has solved. It reads ahead for the others.
std::vector<Mode> ScanExecutor::known_modes(Interval steps) {
  const Scan& scan = order_.scan();
  const auto [point, block] = order_.task(steps.first);
  const Interval columns = scan.modes_of(block);
  if (!reused_) return std::vector<Mode>(columns.count);
  if (point < read_points_.first || point >= read_points_.end()) {
    const std::size_t end = order_.tile(steps.end() - 1).end() / scan.block_count();
    read_points_ = {point, std::min(end - point, chunk_at(scan, point).count)};
    const std::scoped_lock lock(hdf5_mutex());
    read_modes_ = reused_->modes(read_points_).modes;
  }
  const Mode* first = &read_modes_[(point - read_points_.first) * scan.mode_count() + columns.first];
  return {first, first + columns.count};
}

void ScanExecutor::solve(Interval steps, const Poll& poll, std::string& bytes) {
  poll_ = &poll;
  const auto [index, block] = order_.task(steps.first);
  const Point point = order_.scan().point(index);
  const std::size_t first = order_.scan().modes_of(block).first;
  std::vector<Mode> modes = known_modes(steps);
  std::vector<std::size_t> missing;
  for (std::size_t i = 0; i < modes.size(); ++i) {
    if (modes[i].status == Status::pending) missing.push_back(first + i);
  }
  const std::vector<Mode> solved = solver_.modes(point, missing);
  for (std::size_t i = 0; i < missing.size(); ++i) modes[missing[i] - first] = solved[i];
  if (block == 0) {
    const PointRow row = solver_.row(schema_, index);
    append<Status>(bytes, {&row.observables.status, 1});
    append<double>(bytes, row.values);
    append<float>(bytes, row.curves);
  }
  append<Mode>(bytes, modes);
}

std::vector<SolvedTask> tasks_in(const std::vector<Results>& batch, const TaskOrder& order) {
  const Schema schema(order.scan());
  std::vector<SolvedTask> tasks;
  for (const auto& [steps, all_bytes] : batch) {
    std::string_view bytes = all_bytes;
    for (std::size_t step = steps.first; step < steps.end(); ++step) {
      const auto [point, block] = order.task(step);
      SolvedTask& task =
          tasks.emplace_back(SolvedTask{point, block, std::vector<Mode>(order.scan().modes_of(block).count)});
      if (block == 0) {
        extract<Status>(bytes, {&task.status, 1});
        task.values.resize(schema.contents().point_columns.size());
        task.curves.resize(schema.curve_numbers());
        extract<double>(bytes, task.values);
        extract<float>(bytes, task.curves);
      }
      extract<Mode>(bytes, task.modes);
    }
  }
  return tasks;
}

std::size_t bytes_per_task(const Scan& scan) {
  constexpr std::size_t copies = 3;  // As bytes, as a task and as a row.
  const Schema schema(scan);
  return copies * (sizeof(double) * schema.contents().point_columns.size() + sizeof(float) * schema.curve_numbers()) +
         scan.modes_of(0).count * sizeof(Mode);
}

}  // namespace gwscan
