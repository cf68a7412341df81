#include "criteria.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "config/own_limits.hpp"
#include "config/sensitivities.hpp"

namespace gwscan {

std::vector<Option> with_criteria_options(std::vector<Option> options) {
  std::vector<std::string> sets;
  for (const Limits& limits : named_limits()) sets.push_back(limits.name + (sets.empty() ? " (default)" : ""));
  constexpr Option::Kind repeated = Option::Kind::repeated;
  options.insert(
      options.end(),
      {{"--sensitivity", "CURVE",
        fmt::format("{}, all, or a file of Omega h^2 or of strain noise", fmt::join(detector_keys, ", ")), repeated},
       {"--quantity", "NAME", "What such a file holds: omega_h2, omega, asd, psd or hc. One for all files, or for each",
        repeated},
       {"--n-det", "NUMBER", "For a file of noise: 1 (default), or 2 for a cross-correlation", repeated},
       {"--years", "NUMBER", "The observing time of every detector named (1; arrays 20), or one for each file",
        repeated},
       {"--limits", "SET", fmt::format("{}, bounds such as 'r<0.01', or a file of these", fmt::join(sets, ", ")),
        repeated}});
  return options;
}

Criteria read_criteria(const Arguments& arguments) {
  return {
      choose_sensitivities(arguments.all("--sensitivity"),
                           {arguments.words("--quantity"), arguments.numbers("--n-det"), arguments.numbers("--years")}),
      arguments.has("--limits") ? std::optional(choose_limits(arguments.all("--limits"))) : std::nullopt};
}

}  // namespace gwscan
