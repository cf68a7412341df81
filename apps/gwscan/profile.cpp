#include <fmt/format.h>

#include <cmath>
#include <set>

#include "command.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/paper/piecewise.hpp"
#include "scan/keys.hpp"

namespace gwscan {
namespace {

ExitCode profile(const Arguments& arguments) {
  const Piecewise piecewise(arguments.text("name"), arguments.has("--parameter")
                                                        ? std::optional(arguments.number("--parameter", 0))
                                                        : std::nullopt);
  const Method method = read_method(arguments);
  const double tolerance = arguments.number("--tolerance", keys::tolerance.fallback);
  if (tolerance < keys::tolerance.min || tolerance > keys::tolerance.max) {
    throw InputError(fmt::format("--tolerance must be from {:g} to {:g}", keys::tolerance.min, keys::tolerance.max));
  }
  const auto solver = static_cast<Solver>(arguments.choice("--solver", {keys::solvers.begin(), keys::solvers.end()}));
  if (solver != Solver::cvode && !method.is_default())
    throw InputError("only cvode takes another --parametrization or --start");
  TableWriter table(arguments.format(),
                    {"k", "k4f", "k4f_exact", "relative_error", "k4f_ir", "k4f_uv", "wronskian", "status"});
  const Precision precision = Precision::for_tolerance(tolerance);
  std::set<std::string> warnings;
  for (const double k : arguments.numbers("--k")) {
    const ExperimentResult result = piecewise.solve(k, method, precision, solver);
    if (!result.warning.empty() && warnings.insert(result.warning).second) warn(result.warning);
    const double solved = std::pow(k, 4) * result.occupation.f;
    const double exact = piecewise.exact(k);
    const double scale = std::max(exact, square(k) * precision.beta_floor * std::sqrt(exact));
    const Status status = std::abs(solved - exact) > tolerance * scale ? Status::inaccurate : result.occupation.status;
    table.add({k, solved, exact, solved / exact - 1, piecewise.infrared_limit(), piecewise.ultraviolet_limit(k),
               result.occupation.wronskian, name_of(status)});
  }
  table.finish();
  return ExitCode::finished;
}

}  // namespace

Command profile_command() {
  return {
      "profile", "Solve one of the paper's piecewise mu^2, beside its exact result",
      "gwscan profile oscillation --parameter 2 --k 1,3,50 --start sharp",
      with_method_options(
          {{"name", "NAME", "instant, matter, kination, oscillation or ramp", Option::Kind::required},
           {"--k", "NUMBERS", "k |eta_1|, joined by commas", Option::Kind::required},
           {"--parameter", "NUMBER",
            "Delta_1 of matter (default 1), the peaks of oscillation (default 1), the length of ramp (default 0.1)"},
           {"--tolerance", "NUMBER", "As in a config (1e-4)"},
           {"--solver", "NAME", "cvode (default) or propagator"},
           format_option()}),
      profile};
}

}  // namespace gwscan
