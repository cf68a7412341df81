#include "archive/writer.hpp"

#include <algorithm>
#include <functional>

#include "archive/result_map.hpp"
#include "archive/tables.hpp"

namespace gwscan {
namespace {

using Tasks = std::span<const SolvedTask>;

/// Calls `write` for each run in which `number` goes up by one, with the numbers of the run.
void for_each_run(Tasks tasks, const auto& number, const auto& write) {
  for (std::size_t count = 0; !tasks.empty(); tasks = tasks.subspan(count)) {
    for (count = 1; count < tasks.size() && number(tasks[count]) == number(tasks[0]) + count;) ++count;
    const std::scoped_lock lock(hdf5_mutex());
    write(Interval{number(tasks[0]), count}, tasks.first(count));
  }
}

}  // namespace

std::mutex& hdf5_mutex() {
  static std::mutex mutex;
  return mutex;
}

void close_for_others(const HeldFile& file) {
  h5::writing(file.path(),
              [&] { h5::Handle(H5Fopen(file.alias().c_str(), H5F_ACC_RDWR, h5::serial_access())).close(); });
  file.unmark();
}

struct ArchiveWriter::State {
  State(const HeldFile& archive, const Scan& solved, const h5::Handle& access)
      : held(archive), scan(solved), file(H5Fopen(held.alias().c_str(), H5F_ACC_RDWR, access)) {
    H5Iinc_ref(file);  // Only close() lets go of it.
    tables.emplace(file, description.emplace(read_description(file)));
    results.emplace(description->schema, Schema(scan));
  }

  void write_points(Interval points, Tasks tasks) const {
    std::vector<PointRow> rows;
    for (const SolvedTask& task : tasks) {
      PointRow& row = rows.emplace_back(description->schema.row(scan, task.point));
      row.observables.status = task.status;
      results->copy_point(task.values, task.curves, row);
    }
    tables->keep_stored_points(points.first, rows);
    tables->write_points(points.first, rows);
  }

  void write_modes(Interval run, Tasks tasks) const {
    std::vector<double> numbers;
    numbers.reserve(tasks.size() * scan.modes_of(0).count * description->schema.numbers_per_mode());
    for (const SolvedTask& task : tasks) {
      const std::vector<double> own = description->schema.numbers_of(task.modes);
      numbers.insert(numbers.end(), own.begin(), own.end());
    }
    tables->write_tasks(run, std::move(numbers));
  }

  const HeldFile& held;
  const Scan& scan;
  h5::Handle file;
  std::optional<Description> description;
  std::optional<Tables> tables;
  std::optional<ResultMap> results;  ///< From this build's columns to those of the file.
};

ArchiveWriter::ArchiveWriter(const HeldFile& file, const Scan& scan, MPI_Comm ranks) {
  h5::writing(file.path(), [&] {
    const h5::Handle access = h5::serial_access();
    if (ranks != MPI_COMM_NULL) {
      h5::check(H5Pset_fapl_mpio(access, ranks, MPI_INFO_NULL));
      h5::check(H5Pset_all_coll_metadata_ops(access, true));  // One rank reads for all.
    }
    state_ = std::make_unique<State>(file, scan, access);
  });
}

ArchiveWriter::~ArchiveWriter() = default;

bool ArchiveWriter::has_reuse() const { return state_->tables->has_reuse(); }

void ArchiveWriter::save(std::vector<SolvedTask> tasks) {
  const auto number = [&](const SolvedTask& task) { return state_->scan.task(task.point, task.block); };
  std::ranges::sort(tasks, {}, number);
  std::vector<SolvedTask> points;
  for (const SolvedTask& task : tasks) {
    if (task.block == 0)
      points.push_back({.point = task.point, .status = task.status, .values = task.values, .curves = task.curves});
  }
  h5::writing(state_->held.path(), [&] {
    for_each_run(points, std::mem_fn(&SolvedTask::point), std::bind_front(&State::write_points, state_.get()));
    for_each_run(tasks, number, std::bind_front(&State::write_modes, state_.get()));
  });
  state_->held.sync();  // H5Fclose does not sync, and H5Fflush is collective.
}

void ArchiveWriter::close() {
  state_->tables.reset();
  H5Idec_ref(state_->file);
  h5::writing(state_->held.path(), [&] { state_->file.close(); });
}

}  // namespace gwscan
