#pragma once

#include <string>

// What gwscan knows of mpirun, mpiexec and srun. None of this calls MPI.

namespace gwscan {

/// Sets what MPI reads from the environment at its start. The user's own settings win.
void prepare_environment();

/// Whether the launcher has made this process a rank other than 0.
bool is_secondary_rank();

/// Whether this is a rank whose parent has ended. MPI should end it then, but Open MPI 5 can leave it waiting for ever.
bool has_lost_launcher();

/// Whether it is the mpiexec of MPICH or Intel MPI. After it has passed on a signal, that may exit with 0 whatever the
/// ranks return, but it keeps the code of an MPI_Abort.
bool is_under_hydra();

/// MPICH's MPI_Abort tells that launcher nothing when there is only one rank. In that case, this does.
void report_lone_abort(int code);

/// For a process that MPI has left alone: a warning if srun has started others beside it, and otherwise nothing.
std::string warning_of_unjoined_tasks();

/// An mpirun that has lost touch with a node waits for it for ever, even after MPI_Abort. So if this process descends
/// from an mpirun on this host, this leaves a watcher behind that ends it, unless it ends by itself within `seconds`.
void end_launcher_after(double seconds);

}  // namespace gwscan
