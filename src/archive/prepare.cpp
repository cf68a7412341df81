#include "archive/prepare.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "archive/create.hpp"
#include "archive/provenance.hpp"
#include "archive/writer.hpp"
#include "gwscan/core/text.hpp"
#include "scan/growth.hpp"

namespace gwscan {
namespace {

namespace fs = std::filesystem;

/// Follows links, also one whose target is yet to be made, so that one archive has one lock.
fs::path real_path(const std::string& typed) {
  constexpr int max_links = 40;
  std::error_code error;
  fs::path path = fs::absolute(typed, error);
  for (int links = 0; links < max_links && is_symlink(symlink_status(path, error)); ++links) {
    path = path.parent_path() / read_symlink(path);
  }
  path = weakly_canonical(path, error);
  if (error) throw InputError(fmt::format("cannot write {}: {}", quote(typed), error.message()));
  if (!path.has_filename() || (exists(path) && !is_regular_file(path))) {
    throw InputError(fmt::format("cannot write {}: it is not the name of a file", quote(typed)));
  }
  return path;
}

/// Returns whether the wanted scan is larger.
bool needs_extension(const ArchiveReader& stored, const Preparation& request) {
  if (request.config == nullptr) return false;
  const Growth growth(stored.scan(), request.config->scan);
  if (!growth.conflict().empty()) {
    throw InputError(
        fmt::format("{} holds another scan: {}. Choose another archive with -o, or discard this one with --force",
                    request.path, growth.conflict()));
  }
  if (!growth.addition().empty() && request.existing != Existing::extend) {
    throw InputError(fmt::format(
        "{} holds another scan: {}. Add --extend to keep its results and solve the rest, or --force to discard them",
        request.path, growth.addition()));
  }
  return !growth.addition().empty();
}

void warn_of_other_builds(const ArchiveReader& stored, const Preparation& request) {
  const std::vector<std::string>& builds = stored.provenance().builds;
  if (builds.empty()) return;
  if (builds.size() > 1 || builds[0] != request.build) {
    warn(fmt::format(
        "another build has written to {}, so its bits may differ from those of a single run. Then: {}. Now: {}",
        request.path, builds[0] != request.build ? builds[0] : builds[1], request.build));
  }
}

/// Only a file that was opened while the lock was ours may be written.
const HeldFile& hold(PreparedArchive& prepared) {
  const HeldFile& file = prepared.file.emplace(prepared.path);
  prepared.lock->require_ours();
  return file;
}

void add_build(const HeldFile& archive, const std::string& build) {
  h5::writing(archive.path(), [&] {
    h5::Handle file(H5Fopen(archive.alias().c_str(), H5F_ACC_RDWR, h5::serial_access()));
    record_build(file, build);
    file.close();
  });
}

std::unique_ptr<ArchiveReader> open_stored(const Preparation& request) {
  try {
    return std::make_unique<ArchiveReader>(request.path);
  } catch (const InputError& error) {
    if (request.config == nullptr) throw;
    throw InputError(fmt::format("{}. It is left alone; --force replaces it", error.what()));
  }
}

void warn_of_old_formulas(const Census& census, const std::string& path) {
  if (census.formula_points_from_format_1 == 0) return;
  warn(fmt::format(
      "{} keeps the results of gwscan 1.0 for {} of a formula. That release could be wrong, with the status ok, for a "
      "potential with a bump, a step or an inflection point, and refused some sound ones. To check them: gwscan verify "
      "{} --sample 100. To solve them again, run the config with --force",
      path, counted(census.formula_points_from_format_1, "point"), shell_word(path)));
}

/// Whether this build's results would fit the file as it is. Columns that only the file has stay missing for them.
bool fits_this_build(const ArchiveReader& stored) {
  Contents contents = stored.schema().contents();
  return stored.format() == current_format && !contents.adopt(contents_of(stored.scan()));
}

/// Replaces the archive by one for `scan`, with all its results and this build's columns too.
Census copy_into(const Scan& scan, const std::string& typed, const ArchiveReader& stored, const Preparation& request,
                 PreparedArchive& prepared, const Poll& poll) {
  Provenance provenance{typed, resolved_yaml(scan), stored.provenance().builds};
  warn_of_other_builds(stored, request);
  provenance.builds.push_back(request.build);
  create_archive(prepared.path, scan, provenance, &stored, [&] {
    poll();
    request.while_copying();
  });
  if (stored.format() != current_format)
    say(fmt::format("{} had format {}, and now has format {}", request.path, stored.format(), current_format));
  prepared.resolved_config = packed_scan(scan);
  return take_census(ArchiveReader(request.path), request.poll);
}

/// Gives the archive a second name, under which it outlasts its replacement.
void keep_beside(const fs::path& path) {
  fs::path kept = path.string() + ".before";
  for (int number = 2; exists(kept); ++number) kept = fmt::format("{}.before{}", path.string(), number);
  std::error_code no_link;
  create_hard_link(path, kept, no_link);
  if (no_link) copy_file(path, kept);
  say(fmt::format("a further source changes every total, so all points are solved again; {} keeps the earlier results",
                  kept.filename().string()));
}

Census take_over(const Preparation& request, PreparedArchive& prepared, const Poll& poll) {
  std::unique_ptr<ArchiveReader> stored = open_stored(request);
  if (needs_extension(*stored, request)) {
    if (Growth(stored->scan(), request.config->scan).adds_sources()) keep_beside(prepared.path);
    return copy_into(request.config->scan, request.config->typed, *stored, request, prepared, poll);
  }
  const bool left_open = prepared.lock->former() || is_marked(prepared.path);
  if (fence_off_former_writers(prepared.path, *prepared.lock, poll)) stored = open_stored(request);
  Census census = take_census(*stored, request.poll);
  if (census.tasks_done == census.done.size()) {
    stored.reset();
    if (left_open && Descriptor(prepared.path, O_RDWR)) close_for_others(hold(prepared));
    return census;
  }
  if (!Descriptor(prepared.path, O_RDWR)) throw_file_error("cannot write " + request.path);
  if (census.tasks_damaged > 0) warn(counted(census.tasks_damaged, "damaged task") + " will be solved again");
  if (census.inputs_damaged || !fits_this_build(*stored))
    return copy_into(stored->scan(), stored->provenance().typed, *stored, request, prepared, poll);
  prepared.resolved_config = packed_scan(stored->scan());
  warn_of_other_builds(*stored, request);
  const bool unrecorded = std::ranges::count(stored->provenance().builds, request.build) == 0;
  stored.reset();
  if (unrecorded) add_build(hold(prepared), request.build);
  return census;
}

}  // namespace

PreparedArchive prepare_archive(const Preparation& request) {
  if (request.config == nullptr && access(request.path.c_str(), R_OK) != 0)
    throw_file_error("cannot read " + request.path);
  PreparedArchive prepared;
  try {
    prepared.path = real_path(request.path);
    prepared.lock = std::make_unique<ArchiveLock>(prepared.path);
  } catch (const InputError& error) {
    const bool from_config = request.config != nullptr && request.config->output == request.path;
    throw InputError((from_config ? request.config->output_origin : "") + error.what());
  }
  Replacement::remove_drafts(prepared.path);
  const Poll poll = [&] {
    request.poll();
    prepared.lock->require_ours();
  };
  if (request.config == nullptr || (exists(prepared.path) && request.existing != Existing::replace)) {
    prepared.census = take_over(request, prepared, poll);
    warn_of_old_formulas(prepared.census, request.path);
  } else {
    const Scan& scan = request.config->scan;
    prepared.resolved_config = packed_scan(scan);
    create_archive(prepared.path, scan, {request.config->typed, resolved_yaml(scan), {request.build}}, nullptr, poll);
    prepared.census.done.resize(scan.task_count());
  }
  prepared.file.reset();
  if (prepared.census.tasks_done < prepared.census.done.size()) hold(prepared);
  return prepared;
}

}  // namespace gwscan
