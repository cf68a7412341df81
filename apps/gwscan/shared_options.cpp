#include "command.hpp"

namespace gwscan {

Option config_option() { return {"config", "FILE", "The scan, in YAML", Option::Kind::required}; }
Option archive_option() { return {"archive", "FILE", "An archive that gwscan wrote", Option::Kind::required}; }
Option archives_option() {
  return {"archive", "FILES", "One archive, or several to be read as one", Option::Kind::one_or_more};
}
Option format_option() { return {"--format", "NAME", "table, csv, json or latex"}; }

Option where_option() {
  return {"--where", "CONDITIONS",
          "Such as 'model=t_model,gamma_over_m>=1e-3'; with = != < <= > >=", Option::Kind::repeated};
}

std::vector<Option> with_method_options(std::vector<Option> options) {
  options.insert(options.end(),
                 {{"--parametrization", "NAME", "d (default), alpha-beta or chi"},
                  {"--start", "NAME", "wkb (default), sharp, or the smoothing functions exponential and logistic"},
                  {"--start-phase", "NUMBER", "-k eta at the start (default 200)"},
                  {"--epsilon", "NUMBER", "Of the exponential smoothing (default 0.1)"},
                  {"--smooth-from", "NUMBER", "Where the smoothing begins, over the starting eta (default 0.98)"},
                  {"--smooth-to", "NUMBER", "Where it ends (default 0.9)"}});
  return options;
}

Method read_method(const Arguments& arguments) {
  const Method usual;
  const Method method{static_cast<Parametrization>(arguments.choice("--parametrization", {"d", "alpha-beta", "chi"})),
                      static_cast<Start>(arguments.choice("--start", {"wkb", "sharp", "exponential", "logistic"})),
                      arguments.positive("--start-phase", usual.start_phase),
                      arguments.positive("--epsilon", usual.epsilon),
                      arguments.positive("--smooth-from", usual.smooth_from),
                      arguments.positive("--smooth-to", usual.smooth_to)};
  if (method.start_phase > 1e6) throw InputError("--start-phase must be at most 1e6");
  const bool smoothed = method.start == Start::exponential || method.start == Start::logistic;
  if ((!smoothed && (arguments.has("--smooth-from") || arguments.has("--smooth-to"))) ||
      (method.start != Start::exponential && arguments.has("--epsilon"))) {
    throw InputError(
        "--smooth-from and --smooth-to need --start exponential or logistic, and --epsilon needs exponential");
  }
  return method;
}

}  // namespace gwscan
