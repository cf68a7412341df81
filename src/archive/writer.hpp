#pragma once

#include <mpi.h>

#include <memory>
#include <mutex>
#include <vector>

#include "archive/fence.hpp"
#include "scan/scan.hpp"

namespace gwscan {

/// A program that writes archives calls this before MPI_Init.
void start_hdf5();

/// HDF5 serves one thread at a time. The writer takes this by itself; whoever reads meanwhile must take it too.
std::mutex& hdf5_mutex();

/// Leaves the file as it would be if its writers had closed it, without their mark or HDF5's.
void close_for_others(const HeldFile& file);

struct SolvedTask {
  std::size_t point = 0;
  std::size_t block = 0;
  std::vector<Mode> modes;
  /// With block 0 only: the point's status, and its values and curves as in this build's Schema(scan).
  Status status = Status::pending;
  std::vector<double> values = {};
  std::vector<float> curves = {};
};

/// One rank's access to an existing archive. It changes no metadata, so the file stays sound whenever a rank dies.
/// Failures throw RunError.
class ArchiveWriter {
 public:
  /// Collective among `ranks`, through MPI-IO; without them this is the only writer. `file` and `scan` must outlive it.
  ArchiveWriter(const HeldFile& file, const Scan& scan, MPI_Comm ranks = MPI_COMM_NULL);
  ArchiveWriter(const ArchiveWriter&) = delete;
  ArchiveWriter& operator=(const ArchiveWriter&) = delete;
  /// Without close(), the file is left open: a rank that fails must not wait for the others.
  ~ArchiveWriter();

  /// Whether tasks may be partly solved, by a smaller scan.
  [[nodiscard]] bool has_reuse() const;
  /// Puts the tasks on the disk, with one write a column for each run of them. What another build has solved stays.
  void save(std::vector<SolvedTask> tasks);
  /// Collective.
  void close();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace gwscan
