#include "archive/tables.hpp"

#include <algorithm>
#include <functional>

namespace gwscan {
namespace {

template <typename Get>
auto gather(std::span<const PointRow> rows, const Get& get) {
  std::vector<std::invoke_result_t<Get, const PointRow&>> column(rows.size());
  std::ranges::transform(rows, column.begin(), get);
  return column;
}

/// One column of rows that are `stride` numbers long.
template <typename T>
std::vector<T> gather(std::span<const double> numbers, std::size_t column, std::size_t stride) {
  std::vector<T> values(numbers.size() / stride);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<T>(numbers[i * stride + column]);
  return values;
}

template <typename T>
void scatter(const std::vector<T>& values, std::span<double> numbers, std::size_t column, std::size_t stride) {
  for (std::size_t i = 0; i < values.size(); ++i) numbers[i * stride + column] = values[i];
}

bool is_solved(std::span<const double> mode) { return mode.back() != static_cast<double>(Status::pending); }

void blank(std::span<double> mode) {
  std::ranges::fill(mode, not_a_number);
  mode.back() = static_cast<double>(Status::pending);
}

Integrity integrity_of(std::uint64_t stored, const auto& compute) {
  if (stored == 0) return Integrity::pending;
  return stored == compute() ? Integrity::done : Integrity::damaged;
}

}  // namespace

void Tables::write_points(std::size_t first, std::span<const PointRow> rows) const {
  const Interval points{first, rows.size()};
  std::string labels;
  std::vector<std::uint64_t> sums;
  for (const PointRow& row : rows) {
    labels.append(row.label).append(schema_.label_bytes() - row.label.size(), '\0');
    sums.push_back(row.observables.status == Status::pending ? 0 : checksums_.of_point(first + sums.size(), row));
  }
  labels_.write(labels.data(), points);
  for (std::size_t i = 0; i < point_columns_.size(); ++i)
    point_columns_[i].write(gather(rows, [&](const PointRow& row) { return row.values[i]; }).data(), points);
  for (std::size_t offset = 0; const h5::Dataset& dataset : curves_) {
    std::vector<float> numbers;
    for (const PointRow& row : rows)
      numbers.insert(numbers.end(), &row.curves[offset], &row.curves[offset] + dataset.columns());
    dataset.write(numbers.data(), points, {0, dataset.columns()});
    offset += dataset.columns();
  }
  point_status_.write(gather(rows, [](const PointRow& row) { return row.observables.status; }).data(), points);
  point_sums_.write(sums.data(), points);
}

void Tables::keep_stored_points(std::size_t first, std::span<PointRow> rows) const {
  if (!reuse_ && schema_.knows_every_column()) return;
  if (std::ranges::max(point_sums_.read<std::uint64_t>({first, rows.size()})) == 0) return;
  std::vector<PointRow> stored(rows.begin(), rows.end());
  const std::vector<Integrity> integrity = read_points(first, stored);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (integrity[i] == Integrity::done) rows[i] = std::move(stored[i]);
  }
}

void Tables::write_raw(Interval points, Interval columns, std::span<const double> numbers) const {
  for (std::size_t i = 0; i < mode_columns_.size(); ++i)
    mode_columns_[i].write(gather<double>(numbers, i, stride_).data(), points, columns);
  mode_status_.write(gather<std::uint8_t>(numbers, stride_ - 1, stride_).data(), points, columns);
}

/// Either one point, or all blocks.
void Tables::write_rectangle(Interval points, Interval blocks, std::span<double> numbers) const {
  const std::size_t first_mode = schema_.modes_of(blocks.first).first;
  if (!schema_.knows_every_column()) {  // A Mode has no room for what a later release stored of a reused mode.
    const std::vector<double> stored = read_modes(points).numbers;
    for (std::size_t at = 0; at < numbers.size(); at += stride_) {
      const std::span<const double> mode(&stored[first_mode * stride_ + at], stride_);
      if (is_solved(mode)) std::ranges::copy(mode, &numbers[at]);
    }
  }
  std::vector<std::uint64_t> sums;
  for (std::span<const double> rest = numbers; !rest.empty();) {
    const std::size_t task = schema_.task(points.first, blocks.first) + sums.size();
    const std::size_t size = schema_.modes_of(task % schema_.block_count()).count * stride_;
    sums.push_back(checksums_.of(task, rest.first(size)));
    rest = rest.subspan(size);
  }
  write_raw(points, {first_mode, numbers.size() / stride_ / points.count}, numbers);
  task_sums_.write(sums.data(), points, blocks);
}

void Tables::write_tasks(Interval tasks, std::vector<double> numbers) const {
  const std::size_t all = schema_.block_count();
  for (std::span<double> rest = numbers; tasks.count > 0;) {
    const Interval blocks{tasks.first % all, std::min(tasks.count, all - tasks.first % all)};
    const Interval points{tasks.first / all, blocks.count == all ? tasks.count / all : 1};
    const std::size_t modes = schema_.modes_of(blocks.end() - 1).end() - schema_.modes_of(blocks.first).first;
    write_rectangle(points, blocks, rest.first(points.count * modes * stride_));
    rest = rest.subspan(points.count * modes * stride_);
    tasks = {tasks.first + points.count * blocks.count, tasks.count - points.count * blocks.count};
  }
}

void Tables::write_reused(Interval points, std::span<const double> numbers) const {
  const std::size_t width = schema_.mode_count();
  std::vector<std::uint8_t> flags;
  for (std::size_t at = 0; at < numbers.size(); at += stride_)
    flags.push_back(is_solved({&numbers[at], stride_}) ? 1 : 0);
  std::vector<std::uint64_t> reused_sums;
  std::vector<std::uint64_t> task_sums;
  for (std::size_t row = 0; row < points.count; ++row) {
    for (std::size_t block = 0; block < schema_.block_count(); ++block) {
      const auto [first, count] = schema_.modes_of(block);
      const auto solved = std::ranges::count(std::span(flags).subspan(row * width + first, count), 1);
      const std::uint64_t sum = checksums_.of(schema_.task(points.first + row, block),
                                              numbers.subspan((row * width + first) * stride_, count * stride_));
      reused_sums.push_back(solved > 0 ? sum : 0);
      task_sums.push_back(static_cast<std::size_t>(solved) == count ? sum : 0);
    }
  }
  const Reuse& reuse = reuse_.value();
  write_raw(points, {0, width}, numbers);
  reuse.flags.write(flags.data(), points, {0, width});
  reuse.sums.write(reused_sums.data(), points, {0, schema_.block_count()});
  task_sums_.write(task_sums.data(), points, {0, schema_.block_count()});
}

std::vector<Integrity> Tables::read_points(std::size_t first, std::span<PointRow> rows) const {
  const Interval points{first, rows.size()};
  const auto sums = point_sums_.read<std::uint64_t>(points);
  for (PointRow& row : rows) {
    row.values.resize(point_columns_.size());
    row.curves.resize(schema_.curve_numbers());
  }
  for (std::size_t offset = 0; const h5::Dataset& dataset : curves_) {
    const std::size_t width = dataset.columns();
    const auto numbers = dataset.read<float>(points, {0, width});
    for (std::size_t i = 0; i < rows.size(); ++i) std::copy_n(&numbers[i * width], width, &rows[i].curves[offset]);
    offset += width;
  }
  for (std::size_t column = 0; column < point_columns_.size(); ++column) {
    const auto values = point_columns_[column].read<double>(points);
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i].values[column] = values[i];
  }
  const auto statuses = point_status_.read<Status>(points);
  const auto labels = labels_.read<char>(points);
  std::vector<Integrity> integrity;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    PointRow& row = rows[i];
    const std::string_view padded(&labels[i * schema_.label_bytes()], schema_.label_bytes());
    row.label = padded.substr(0, padded.find_last_not_of('\0') + 1);
    row.observables = {.status = statuses[i]};
    integrity.push_back(integrity_of(sums[i], [&] { return checksums_.of_point(first + i, row); }));
    integrity.back() == Integrity::done ? schema_.restore(row) : schema_.fill(row);
  }
  return integrity;
}

std::vector<double> Tables::read_raw(Interval points, Interval columns) const {
  std::vector<double> numbers(points.count * columns.count * stride_);
  for (std::size_t i = 0; i < mode_columns_.size(); ++i)
    scatter(mode_columns_[i].read<double>(points, columns), numbers, i, stride_);
  scatter(mode_status_.read<std::uint8_t>(points, columns), numbers, stride_ - 1, stride_);
  return numbers;
}

/// A worker writes reused modes again with the same bytes, so a torn write cannot harm them.
void Tables::keep_reused(std::size_t task, std::uint64_t sum, std::span<const std::uint8_t> flags,
                         std::span<double> numbers) const {
  const Interval columns = schema_.modes_of(task % schema_.block_count());
  const auto mode = [&](std::size_t i) { return numbers.subspan(i * stride_, stride_); };
  const Integrity state = integrity_of(sum, [&] {
    for (std::size_t i = 0; i < columns.count; ++i) {
      if (flags[i] == 0) blank(mode(i));
    }
    return checksums_.of(task, numbers);
  });
  for (std::size_t i = 0; i < columns.count; ++i) {
    if (state != Integrity::done || !is_solved(mode(i))) schema_.make_pending(columns.first + i, mode(i));
  }
}

ModeRows Tables::read_modes(Interval points) const {
  const Interval blocks{0, schema_.block_count()};
  const Interval columns{0, schema_.mode_count()};
  const auto sums = task_sums_.read<std::uint64_t>(points, blocks);
  ModeRows result{.width = columns.count, .numbers = read_raw(points, columns), .stride = stride_};
  const auto reused_sums =
      reuse_ ? reuse_->sums.read<std::uint64_t>(points, blocks) : std::vector<std::uint64_t>(sums.size());
  const auto flags = reuse_ ? reuse_->flags.read<std::uint8_t>(points, columns)
                            : std::vector<std::uint8_t>(points.count * columns.count);
  for (std::size_t i = 0, at = 0; i < sums.size(); ++i) {
    const std::size_t task = schema_.task(points.first, 0) + i;
    const std::size_t count = schema_.modes_of(i % blocks.count).count;
    const auto numbers = std::span(result.numbers).subspan(at * stride_, count * stride_);
    result.integrity.push_back(integrity_of(sums[i], [&] { return checksums_.of(task, numbers); }));
    if (result.integrity.back() != Integrity::done) keep_reused(task, reused_sums[i], {&flags[at], count}, numbers);
    at += count;
  }
  result.modes = schema_.modes_from(result.numbers);
  return result;
}

}  // namespace gwscan
