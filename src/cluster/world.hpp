#pragma once

#include <mpi.h>

#include <string>
#include <vector>

#include "cluster/launcher.hpp"
#include "gwscan/core/exit_code.hpp"

namespace gwscan {

/// MPI, from its start to its end. prepare_environment() comes before it, and before any thread.
class World {
 public:
  /// Without `threads`, MPI is told that only the main thread calls it.
  explicit World(bool threads);
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] MPI_Comm communicator() const { return communicator_; }
  /// The first rank of each host. It is null on the others.
  [[nodiscard]] MPI_Comm host_leaders() const { return host_leaders_; }
  [[nodiscard]] bool is_one_host() const { return is_one_host_; }
  /// Whether this rank's host has no more ranks than cores for them.
  [[nodiscard]] bool has_own_core() const { return has_own_core_; }
  /// Whether any thread may call MPI.
  [[nodiscard]] bool has_threads() const { return has_threads_; }
  /// "rank 2 on node7 and rank 3 on node8". A long list is cut short.
  [[nodiscard]] std::string describe(const std::vector<int>& ranks) const;
  /// Which MPI library this is.
  static std::string library();

  /// Collective: rank 0's text, on every rank.
  [[nodiscard]] std::string broadcast(std::string text) const;
  /// Collective: whether it holds on every rank.
  [[nodiscard]] bool all(bool holds) const;

  /// Ends the whole job without waiting for any rank. Any thread may call it, at any time.
  [[noreturn]] static void abort(ExitCode code);

 private:
  void survey_hosts();

  MPI_Comm communicator_ = MPI_COMM_WORLD;
  MPI_Comm host_leaders_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
  bool is_one_host_ = true;
  bool has_own_core_ = true;
  bool has_threads_ = false;
  std::string host_names_;
};

}  // namespace gwscan
