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
        fmt::format("The detectors: {}, all, or a file of Omega h^2 or of strain noise",
                    fmt::join(detector_keys, ", ")),
        repeated},
       {"--quantity", "NAME", "What such a file holds: omega_h2, omega, asd, psd or hc. One for all files, or for each",
        repeated},
       {"--n-det", "NUMBER", "For a file of noise: 1 (default), or 2 for a cross-correlation", repeated},
       {"--years", "NUMBER",
        "The years of observing (default 1, and 20 for a pulsar array); one number, or one for each file", repeated},
       {"--foregrounds", "",
        "Add the foregrounds from binaries of white dwarfs, and of stellar and supermassive black holes",
        Option::Kind::flag},
       {"--unsubtracted", "SHARE",
        "With --foregrounds: the share of stellar binaries that is left in the data (default 1)"},
       {"--joint", "", "Judge n_s and r by the likelihood's 95% contour, in place of two cuts", Option::Kind::flag},
       {"--chain", "FILE", "Fit the likelihood of n_s and r to your own chain", repeated},
       {"--limits", "SET",
        fmt::format("The cuts: {}, bounds such as 'r<0.01', or a file of these", fmt::join(sets, ", ")), repeated}});
  return options;
}

Criteria read_criteria(const Arguments& arguments, bool several_sets) {
  FileFacts facts{arguments.words("--quantity"), arguments.numbers("--n-det"), arguments.numbers("--years")};
  if (arguments.has("--foregrounds")) facts.stellar_share = arguments.number("--unsubtracted", 1);
  if (arguments.has("--unsubtracted") && !facts.stellar_share) throw InputError("--unsubtracted needs --foregrounds");
  Criteria criteria{.sensitivities = choose_sensitivities(arguments.all("--sensitivity"), facts),
                    .viewing = facts.viewing(),
                    .viewing_note = facts.description()};
  if (!arguments.has("--limits") && !arguments.has("--chain") && !arguments.has("--joint")) return criteria;
  const std::vector<Limits> sets =
      choose_limit_sets(arguments.all("--limits"), arguments.all("--chain"), arguments.has("--joint"));
  if (sets.size() > 1 && !several_sets)
    throw InputError("--limits takes one named set, except on a plot of --x n_s --y r");
  criteria.limits = sets[0];
  criteria.more_limits.assign(sets.begin() + 1, sets.end());
  return criteria;
}

}  // namespace gwscan
