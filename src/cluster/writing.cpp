#include "cluster/writing.hpp"

#include <fcntl.h>

#include <algorithm>
#include <functional>

#include "cluster/probe.hpp"
#include "cluster/scan_executor.hpp"

namespace gwscan {
namespace {

constexpr std::size_t megabyte = 1 << 20;

/// Collective: what speaks against parallel writes, on a file that every rank sees.
std::string find_danger(const World& world, const HeldFile& file) {
  // NFS promises no order to the writes of two hosts, and ROMIO's locks there wait for any h5py reader.
  if (!world.all(!file.is_on_nfs())) return "the archive is on NFS";
  if (!world.is_one_host() && !hosts_can_share_a_page(world, file.path())) {
    return "the hosts' caches of this file system do not agree";
  }
  return "";
}

std::string fingerprint(const ArchiveReader& archive) {
  return std::to_string(std::hash<std::string>()(archive.provenance().resolved));
}

}  // namespace

WritingLimits::WritingLimits(const Scan& scan, std::size_t ranks, bool one_writer) {
  const std::size_t senders = one_writer ? ranks : 1;
  backlog = std::max<std::size_t>(std::min(11 + senders, std::size_t{256}) * megabyte / bytes_per_task(scan), 2);
  // The jobs under way leave gaps in the backlog, which must have room for longer runs beside them.
  queue = {.workers = ranks, .one_writer = one_writer, .longest_job = std::max<std::size_t>(backlog / 8 / senders, 1)};
}

Writing::Writing(const World& world, const TaskOrder& order, PreparedArchive& archive, Io wanted)
    : world_(world),
      order_(order),
      archive_(archive),
      objection_(open_in_parallel(wanted)),
      limits_(order.scan(), static_cast<std::size_t>(world.size()), !is_parallel()) {
  // On NFS, the readers of a host that has the file open may go on seeing what it held then.
  if (world.rank() != 0 && !is_parallel()) archive.file.reset();
  if (world.rank() == 0) {
    archive.file->mark(*archive.lock, !is_parallel() || world.is_one_host());
    archive.lock->require_ours();  // So every rank has opened the file before any successor could replace it.
    if (!is_parallel()) writer_.emplace(*archive.file, order.scan());
  }
  if (writer_) saver_.emplace([this](const std::vector<Results>& batch) { save(batch); }, limits_.backlog);
}

/// Returns why not, if it does not.
std::string Writing::open_in_parallel(Io wanted) {
  if (wanted == Io::serial || world_.size() == 1) return "--io serial asks for that";
  const auto object = [&](const std::string& cause) {
    if (wanted == Io::parallel) throw RunError("--io parallel cannot be used, since " + cause);
    return cause;
  };
  if (!world_.all(world_.has_threads())) return object("this MPI allows no threads, or was asked for none");
  const std::string inode = world_.broadcast(archive_.file ? std::to_string(archive_.file->inode()) : "");
  if (!archive_.file && Descriptor(archive_.path, O_RDWR)) archive_.file.emplace(archive_.path);
  if (!world_.all(archive_.file && (wanted == Io::parallel || std::to_string(archive_.file->inode()) == inode))) {
    return object("not every rank sees the archive");
  }
  if (std::string danger = wanted == Io::parallel ? "" : find_danger(world_, *archive_.file); !danger.empty()) {
    return danger;
  }
  if (!mpi_io_can_open(world_, archive_.file->alias())) return object("MPI-IO cannot open the archive");
  if (world_.rank() != 0) shared_lock_ = ArchiveLock::join(archive_.path);
  writer_.emplace(*archive_.file, order_.scan(), world_.communicator());
  return "";
}

std::string Writing::description() const {
  return is_parallel() ? "each rank writes its own results, through parallel HDF5"
                       : "rank 0 writes the results of all, since " + objection_;
}

std::unique_ptr<ArchiveReader> Writing::open_for_reuse() const {
  std::unique_ptr<ArchiveReader> reader;
  if (world_.rank() == 0 && writer_->has_reuse()) reader = std::make_unique<ArchiveReader>(archive_.path);
  const std::string expected = world_.broadcast(reader ? fingerprint(*reader) : "");
  if (reader || expected.empty()) return reader;
  // A host may remember the name of the file from before its extension.
  for (const Stopwatch waited; waited.seconds() < 2 * patience(); sleep_seconds(0.5)) {
    reader = std::make_unique<ArchiveReader>(archive_.path);
    if (fingerprint(*reader) == expected) return reader;
  }
  throw RunError(world_.describe({world_.rank()}) + " sees another file as " + archive_.path.string());
}

void Writing::save(const std::vector<Results>& batch) {
  if (archive_.lock) archive_.lock->require_ours();
  writer_->save(tasks_in(batch, order_));
}

void Writing::close() {
  halt();
  if (writer_) writer_->close();
  writer_.reset();
  if (world_.rank() == 0) archive_.file->unmark();
}

}  // namespace gwscan
