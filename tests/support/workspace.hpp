#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>

#include "support/csv.hpp"
#include "support/process.hpp"

namespace gwscan::test {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// 8 points of 12 modes, in 24 quick tasks.
inline const std::string small_scan = R"(models:
  - {name: t_model, alpha: [1, 2]}
lambda: 2e-11
gamma_over_m: [0.03, 0.05, 0.1, 0.3]
k_over_kref: {from: 1e-2, to: 4, points: 12}
modes_per_task: 4
)";

/// One task, of hours.
inline const std::string endless_scan = R"(models: t_model
lambda: 2e-11
gamma_over_m: 1e-4
k_over_kref: {from: 1e-3, to: 1000, points: 200000}
modes_per_task: 1000000
averaging: false
tolerance: 1e-6
work_budget: 1e12
)";

std::string replaced(std::string text, const std::string& from, const std::string& to);
std::size_t occurrences(const std::string& text, const std::string& part);

/// An empty working folder, with gwscan on the PATH and MPI allowed to start.
class Workspace : public testing::Test {
 protected:
  Workspace();
  ~Workspace() override;

  static void write(const std::string& path, const std::string& content);
  static Outcome run(const std::string& command) { return Process(command).wait(); }
  /// Throws unless the command succeeds.
  static Outcome succeed(const std::string& command);
  static Records query(const std::string& arguments) {
    return parse_csv(succeed("gwscan query " + arguments + " --format csv").out);
  }
  /// Runs `config`, as NAME.yaml, into NAME.h5.
  static void solve(const std::string& name, const std::string& config);
  /// A number of `status --format json`; -1 if the archive does not open.
  static int status_of(const std::string& archive, const std::string& key = "tasks_done");
  static Outcome python(const std::string& code);
  /// The start of a command that runs gwscan on this many ranks, with a fault of support/faults.cpp if given.
  static std::string launch(int ranks, const std::string& fault = "");
  static std::vector<std::string> files();

  std::filesystem::path folder;
};

}  // namespace gwscan::test
