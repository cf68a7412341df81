#include <fmt/format.h>

#include <numeric>

#include "command.hpp"
#include "config/config.hpp"
#include "gwscan/core/files.hpp"
#include "gwscan/core/text.hpp"
#include "plot/trace_report.hpp"
#include "query/legend.hpp"
#include "scan/point_solver.hpp"

namespace gwscan {
namespace {

Point chosen_point(const Scan& scan, const Arguments& arguments) {
  const std::size_t index = arguments.count("--point", 0);
  if (index >= scan.point_count())
    throw InputError(fmt::format("--point is {}, but the points go from 0 to {}", index, scan.point_count() - 1));
  if (scan.point_count() > 1) {
    const Schema schema(scan);
    const Interval siblings = scan.points_of(scan.model_of(index));
    Legend legend(schema);
    for (const std::size_t end : {siblings.first, siblings.end() - 1}) legend.add(schema.row(scan, end));
    say(fmt::format("point {} ({}); --point chooses from 0 to {}", index, legend.conditions(schema.row(scan, index)),
                    scan.point_count() - 1));
  }
  Point point = scan.point(index);
  if (point.model->solved_axis() == nullptr) return point;
  const std::optional<double> solution = PointSolver(scan, [] {}).solution(point).value;
  if (!solution) throw Unsolvable(Status::no_solution);
  return point.with_solution(*solution);
}

ExitCode trace(const Arguments& arguments) {
  const std::string path = arguments.text("--output");
  const bool json = normal_name(path).ends_with(".json");
  const bool picture = !path.empty() && !json && !normal_name(path).ends_with(".csv");
  if (picture) require_picture_name(path);
  if (picture && arguments.has("--format"))
    throw InputError("--format is for numbers; a picture's name gives its kind");
  if (!picture && arguments.has("--against")) throw InputError("--against is for a picture; name one with -o");
  const Format format = arguments.format(json ? Format::json : Format::csv);
  TraceOptions options{.method = read_method(arguments),
                       .end_time = arguments.positive("--end-time", infinity),
                       .end_log_a = arguments.positive("--end-ln-a", infinity)};
  if (arguments.has("--k")) options.k_over_kref = arguments.positive("--k", 0);
  if (!options.k_over_kref && !options.method.is_default())
    throw InputError("--parametrization and --start apply to a mode; choose one with --k");
  const Config config = load_config(arguments.text("config"), Purpose::trace);
  for (const std::string& warning : config.warnings) warn(warning);
  const Scan& scan = config.scan;
  const Point point = chosen_point(scan, arguments);
  const Trace result = trace_point(point.inflaton(), point.physics(), scan.settings(), options);
  if (!result.warning.empty()) warn(result.warning);
  if (picture) {
    save_figure(trace_figure(result, arguments.text("--against", "ln_a")), path);
  } else if (path.empty()) {
    print_trace(result, format);
  } else {
    Replacement file(path);
    print_trace(result, format, file.descriptor());
    file.commit();
  }
  return ExitCode::finished;
}

}  // namespace

Command trace_command() {
  return {"trace", "Follow the background, or one mode, in time (units: m = M_P = 1)",
          "gwscan trace configs/paper.yaml --k 15.4 --end-ln-a 4 -o mode.png",
          with_method_options({config_option(),
                               {"--point", "INDEX", "Which point of the scan (default 0)"},
                               {"--k", "NUMBER", "Follow the mode with this k/k_ref"},
                               {"--end-time", "NUMBER", "Stop at this m t after inflation"},
                               {"--end-ln-a", "NUMBER", "Stop at this ln a after inflation"},
                               {"-o,--output", "FILE", "A .csv, .json, .png, .pdf or .svg, in place of stdout"},
                               {"--against", "NAME", "A picture's axis: ln_a (default), t or eta"},
                               {"--format", "NAME", "csv (default), table or json"}}),
          trace};
}

}  // namespace gwscan
