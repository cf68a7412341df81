#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cluster/duration.hpp"
#include "command.hpp"
#include "config/config.hpp"
#include "estimate.hpp"
#include "gwscan/core/text.hpp"
#include "scan/sample.hpp"
#include "scan/schema.hpp"
#include "scan/table.hpp"

namespace gwscan {
namespace {

std::string scanned_by(const Model& model) {
  std::vector<std::string> factors;
  const auto add = [&](const PointSet* set, Axis::Source source, std::string_view noun) {
    std::vector<std::string> names;
    for (const Axis& axis : model.axes) {
      if (axis.source == source) names.push_back(axis.key);
    }
    if (set != nullptr) factors.push_back(fmt::format("{} of {} ({})", noun, fmt::join(names, ", "), set->size()));
  };
  add(model.table.get(), Axis::Source::table, "table");
  add(model.sample.get(), Axis::Source::sample, "sample");
  for (const Axis& axis : model.axes) {
    if (axis.source == Axis::Source::solved)
      factors.push_back(fmt::format("{} (solved for {})", axis.key, axis.target.column));
    if (axis.source == Axis::Source::list && axis.size() > 1)
      factors.push_back(fmt::format("{} ({})", axis.key, axis.size()));
  }
  return factors.empty() ? "-" : fmt::format("{}", fmt::join(factors, " x "));
}

/// Empty unless an estimate is asked for.
std::optional<double> estimate_seconds(const Arguments& arguments) {
  constexpr double longest = 3600;
  if (!arguments.has("--estimate") && !arguments.has("--estimate-time")) return std::nullopt;
  if (arguments.has("--resolved"))
    throw InputError("--resolved prints only the config, so it cannot go with an estimate");
  const double seconds = parse_duration(arguments.text("--estimate-time", "30s"));
  if (seconds > longest) throw InputError("--estimate-time must be at most 1h");
  return seconds;
}

ExitCode check(const Arguments& arguments) {
  const std::optional<double> seconds = estimate_seconds(arguments);
  const Config config = load_config(arguments.text("config"));
  const Scan& scan = config.scan;
  for (const std::string& warning : config.warnings) warn(warning);
  if (arguments.has("--resolved")) {
    print(resolved_yaml(scan));
    return ExitCode::finished;
  }
  print(fmt::format("{} of {}, in {}\narchive: {}, about {}\n\n", counted(scan.point_count(), "point"),
                    counted(scan.mode_count(), "mode"), counted(scan.task_count(), "task"), config.output,
                    byte_size(Schema(scan).archive_bytes())));
  TableWriter table(Format::table, {"model", "points", "scans"});
  for (const Model& model : scan.models()) {
    table.add({model.label, static_cast<double>(model.point_count()), scanned_by(model)});
  }
  table.finish();
  if (seconds) print_estimate(scan, arguments.text("config"), *seconds);
  return ExitCode::finished;
}

}  // namespace

Command check_command() {
  return {"check",
          "Check a config, and give the size or the cost of its scan",
          "gwscan check configs/paper.yaml --estimate",
          {config_option(),
           {"--estimate", "", "Solve a sample of the points, and print the scan's core-hours and an sbatch line",
            Option::Kind::flag},
           {"--estimate-time", "TIME", "Estimate for at most this long (default 30s; up to 1h)"},
           {"--resolved", "", "Print the config with every default spelt out", Option::Kind::flag}},
          check};
}

}  // namespace gwscan
