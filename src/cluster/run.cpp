#include "cluster/run.hpp"

#include <fmt/format.h>

#include "archive/pace.hpp"
#include "cluster/mpi_link.hpp"
#include "cluster/progress.hpp"
#include "cluster/scan_executor.hpp"
#include "core/readable.hpp"
#include "gwscan/core/build.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

/// One call of `run` or `resume`, on one rank.
class Run {
 public:
  explicit Run(const RunRequest& request)
      : request_(request),
        outcome_(request.outcome_file),
        link_(request.walltime_seconds, outcome_, request.mpi_threads),
        name_(request.archive) {}

  ExitCode run() {
    const ExitCode code = prepare_and_solve();
    if (is_first() && code != ExitCode::finished && StopRequest::signalled() && is_under_hydra()) {
      archive_.lock.reset();
      World::abort(code);
    }
    return code;
  }

 private:
  ExitCode prepare_and_solve() {
    if (const std::optional<ExitCode> early = agree(is_first() ? prepare() : std::nullopt)) return *early;
    try {
      return solve();
    } catch (const std::exception& error) {
      link_.fail(error.what(), [this] { let_go(); });
    }
  }

  [[nodiscard]] bool is_first() const { return world_.rank() == 0; }

  /// Collective: rank 0's answer. A code concludes the run.
  std::optional<ExitCode> agree(std::optional<ExitCode> code) {
    if (code) link_.watchdog.announce(*code);
    const std::string byte = world_.broadcast(code ? std::string(1, static_cast<char>(*code)) : "");
    if (byte.empty()) return std::nullopt;
    link_.watchdog.conclude(static_cast<ExitCode>(byte[0]));
    return static_cast<ExitCode>(byte[0]);
  }

  void leave_off_if_late() const {
    if (link_.stop.seconds_since_raised() > StopRequest::time_to_read()) throw Stopped{};
  }

  void open_archive() {
    std::optional<Config> config;
    if (!request_.config.empty()) config = load_config(request_.config);
    for (const std::string& warning : config ? config->warnings : std::vector<std::string>()) warn(warning);
    if (config && name_.empty()) name_ = config->output;
    std::error_code absent;
    if (config && std::filesystem::equivalent(request_.config, name_, absent)) {
      throw InputError(fmt::format("{} is the config itself, and cannot be its archive", name_));
    }
    archive_ = prepare_archive({.path = name_,
                                .config = config ? &*config : nullptr,
                                .existing = request_.existing,
                                .build = this_build().description() + ", " + World::library(),
                                .while_copying =
                                    [] {
                                      if (StopRequest::signalled()) throw Stopped{};
                                    },
                                .poll = [this] { leave_off_if_late(); }});
  }

  /// Returns a code if there is nothing to solve.
  std::optional<ExitCode> prepare() {
    if (const std::string warning = world_.size() == 1 ? warning_of_unjoined_tasks() : ""; !warning.empty())
      warn(warning);
    if (world_.size() > 1 && request_.mpi_threads && !world_.has_threads())
      warn("this MPI allows no threads, so only a stop finds a frozen node");
    try {
      open_archive();
    } catch (const Stopped&) {
      say(fmt::format("stopped before {} was ready. Nothing is lost; run the same command again", name_));
      return ExitCode::stopped;
    } catch (const std::exception& error) {
      say(fmt::format("error: {}", error.what()));
      return exit_code_of(error);
    }
    outcome_.began(archive_.census.tasks_done);
    if (archive_.file) return std::nullopt;
    archive_.lock.reset();
    warn_of(archive_.census.findings, name_);
    say(fmt::format("{0} is complete: {1} of {1} tasks are done", name_, archive_.census.tasks_done));
    return ExitCode::finished;
  }

  /// Collective.
  void start() {
    name_ = world_.broadcast(name_);
    archive_.path = world_.broadcast(archive_.path);
    link_.watchdog.name_archive(name_);
    link_.pulse.watch_heartbeat_of(archive_.path, world_.broadcast(is_first() ? archive_.lock->token() : ""));
    scan_ = unpack_scan(world_.broadcast(std::move(archive_.resolved_config)), "the config in " + name_);
    writing_.emplace(world_, order_.emplace(*scan_), archive_, request_.io);
    executor_.emplace(*order_, writing_->open_for_reuse());
    (void)world_.all(true);  // From here on, the run can do without any rank but the first.
  }

  /// Collective.
  ExitCode solve() {
    start();
    std::optional<ExitCode> code;
    if (is_first()) {
      code = lead();
    } else {
      work(link_, *order_, *executor_, writing_->saver());
      executor_.reset();
    }
    code = agree(code);
    writing_->close();
    archive_.lock.reset();
    return code.value_or(ExitCode::failed);
  }

  ExitCode lead() {
    TaskQueue queue(*order_, std::move(archive_.census.done), writing_->limits().queue);
    const std::size_t before = queue.tasks_done();
    say(fmt::format("{}: {} of {}, in {} on {}{}", name_, counted(scan_->point_count(), "point"),
                    counted(scan_->mode_count(), "mode"), counted(scan_->task_count(), "task"),
                    counted(static_cast<std::size_t>(world_.size()), "rank"),
                    before > 0 ? fmt::format("; {} done already", before) : ""));
    if (world_.size() > 1) say(writing_->description());
    begin_pace(archive_.path, archive_.lock->token(), before);
    std::optional<Progress> progress(std::in_place);
    link_.pulse.note_start();
    const Outcome outcome = coordinate(link_, *order_, queue, *executor_, *writing_->saver(), [&] {
      archive_.lock->require_not_lost();
      progress->update(queue);
    });
    progress.reset();
    executor_.reset();
    writing_->halt();
    outcome_.saved(queue.tasks_done());
    say(fmt::format("solved {} in {} ({}, {})", counted(queue.tasks_done() - before, "task"),
                    readable_duration(link_.stop.seconds()), counted(outcome.tally.backgrounds, "background"),
                    counted(outcome.tally.modes, "mode")));
    if (!outcome.missing.empty()) warn(world_.describe(outcome.missing) + " did not answer, so the job is aborted");
    const ExitCode code = judge(queue.tasks_done(), outcome.deserted);
    if (outcome.missing.empty()) return code;
    link_.watchdog.announce(code);
    if (!writing_->is_parallel()) {
      writing_->close();
    } else if (code == ExitCode::finished) {  // A rank that thaws can only write what is there.
      close_for_others(*archive_.file);
    }
    archive_.lock.reset();
    World::abort(code);
  }

  /// Reads back what all ranks have written. Empty if a stop leaves no time for that.
  [[nodiscard]] std::optional<Census> read_back(std::size_t saved) const {
    constexpr double time_for_a_part = 3;
    const Stopwatch clock;
    const Poll poll = [&] {
      leave_off_if_late();
      if (saved < scan_->task_count() && clock.seconds() > time_for_a_part) throw Stopped{};
    };
    try {
      for (int attempt = 0;; sleep_seconds(0.5 * ++attempt)) {
        if (!world_.is_one_host()) archive_.file->drop_cache();  // It may be stale, and may lag a little even then.
        Census census = take_census(ArchiveReader(archive_.path), poll);
        if (census.tasks_done >= saved || world_.is_one_host() || attempt == 2) return census;
      }
    } catch (const Stopped&) {
      return std::nullopt;
    }
  }

  /// Says how the run has ended.
  [[nodiscard]] ExitCode judge(std::size_t saved, bool deserted) const {
    const std::optional<Census> census = read_back(saved);
    archive_.lock->require_ours();
    if (census) warn_of(census->findings, name_);
    const std::size_t done = census ? census->tasks_done : saved;
    if (done < saved) {
      say(fmt::format(
          "error: {} did not reach {} whole, so its file system may be unsafe. To repair it: gwscan resume {}{}",
          counted(saved - done, "task"), name_, shell_word(name_), writing_->is_parallel() ? " --io serial" : ""));
      return ExitCode::failed;
    }
    if (census && done == scan_->task_count()) {
      say(name_ + " is complete");
      return ExitCode::finished;
    }
    const char* cause = deserted ? "the silence of most ranks" : link_.stop.out_of_time() ? "the walltime" : "a signal";
    say(fmt::format("stopped by {}, with {} of {} tasks done. To go on: gwscan resume {}", cause, done,
                    scan_->task_count(), shell_word(name_)));
    return ExitCode::stopped;
  }

  /// After a failure. If other ranks write too, they may go on until the abort reaches them, and the lock stays.
  void let_go() {
    if (writing_ ? writing_->is_parallel() : world_.size() > 1) return;
    if (writing_) writing_->halt();
    try {
      archive_.lock->require_ours();
      archive_.file->unmark();
      archive_.lock.reset();
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the next job copes with what is left.
    }
  }

  const RunRequest& request_;
  OutcomeFile outcome_;
  MpiLink link_;
  const World& world_ = link_.world;
  std::string name_;
  PreparedArchive archive_;
  std::optional<Scan> scan_;
  std::optional<TaskOrder> order_;
  std::optional<Writing> writing_;
  std::optional<ScanExecutor> executor_;
};

}  // namespace

ExitCode run_scan(const RunRequest& request) {
  (void)patience();  // Before any thread could meet a wrong value.
  prepare_environment();
  return Run(request).run();
}

}  // namespace gwscan
