#include "detectors/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "gwscan/core/error.hpp"

namespace gwscan {
namespace {

Cut tilt(double mean, double sigma, const std::string& source) {
  return {"n_s", "n_s", mean - 2 * sigma, mean + 2 * sigma, fmt::format("2 sigma; {}", source)};
}

Cut below(const std::string& key, double limit, std::string source) {
  return {key, key, -infinity, limit, std::move(source)};
}

/// The bound is on a flat Omega, without h^2.
Cut lvk(double limit, const std::string& source) {
  return {"lvk", "omega_today_25hz", -infinity, limit, "Omega at 25 Hz, without h^2; " + source, square(hubble_h)};
}

std::vector<Limits> make_sets() {
  const Cut bicep = below("r", 0.036, "BICEP/Keck 2021, arXiv:2110.00483");
  const Cut ratio = below("r", 0.034, "Planck, ACT, SPT-3G and BICEP/Keck, arXiv:2512.10613");
  const Cut radiation = below("delta_neff", 0.107, "BBN, CMB and BAO, arXiv:2603.13226");
  const Cut bbn{"bbn", "t_reheat_gev", bbn_temperature_gev, infinity,
                "T_rh in GeV; colder reheating spoils nucleosynthesis"};
  const Cut o4a = lvk(2.8e-9, "LVK to O4a, arXiv:2508.20721");
  const Cut planck_radiation = below("delta_neff", 0.3, "Planck 2018 and BAO, arXiv:1807.06209");
  const Cut o3 = lvk(5.8e-9, "LVK to O3, arXiv:2101.12130");
  const std::string desi = "the CMB with DESI, arXiv:2512.10613";
  // The likelihoods are this project's fits. docs/detectors.md says to what.
  std::vector<Limits> sets{
      {"planck2018",
       {tilt(0.9649, 0.0042, "Planck 2018, arXiv:1807.06211"), bicep, planck_radiation, bbn, o3},
       {{0.96483, 0.00419, 0.02, 0.0140, 0.01173, 0.154}}},
      {"act2025",
       {tilt(0.9743, 0.0034, "P-ACT-LB, arXiv:2503.14452"), bicep, radiation, bbn, o4a},
       {{0.97423, 0.00339, 0.017, 0.0139, 0.01236, 0.117}}},
      {"cmb2025",
       {tilt(0.9682, 0.0032, ratio.source), ratio, radiation, bbn, o4a},
       {{0.96809, 0.00321, 0.022, 0.0115, 0.01134, 0.106}}},
      {"cmb2025_desi",
       {tilt(0.9728, 0.0029, desi), below("r", 0.035, desi), radiation, bbn, o4a},
       {{0.97267, 0.00290, 0.017, 0.0126, 0.01118, 0.084}}},
      {"planck2018_bao",
       {tilt(0.9669, 0.0037, "Planck 2018, BAO and BICEP/Keck, arXiv:2110.00483"), bicep, planck_radiation, bbn, o3},
       {{0.96682, 0.00369, 0.02, 0.0122, 0.01133, 0.09}}},
  };
  for (Limits& set : sets) {
    set.cuts.push_back({.cause = "pbh",
                        .key = "pbh_headroom",
                        .low = 0.25,
                        .source = "pbh_headroom, if known; more black holes than dark matter",
                        .optional = true});
    set.cuts.push_back({.cause = "mu_distortion",
                        .key = "mu_distortion",
                        .high = 9e-5,
                        .source = "if known; COBE/FIRAS, astro-ph/9605054",
                        .optional = true});
  }
  return sets;
}

}  // namespace

const Cut* Limits::find(std::string_view cause) const {
  const auto found = std::ranges::find(cuts, cause, &Cut::cause);
  return found == cuts.end() ? nullptr : &*found;
}

void Limits::judge_jointly() {
  if (!likelihood) throw InputError("--joint needs a likelihood: name a set in --limits, or give --chain");
  std::erase_if(cuts, [](const Cut& cut) { return cut.key == "n_s" || cut.key == "r"; });
  cuts.insert(cuts.begin(), {"joint", "chi2", -infinity, likelihood->level(0.95), "the contour that holds 95%"});
  name += "+joint";
}

std::string Limits::description() const {
  std::string text = fmt::format(
      "the limits are {}. {}:", name,
      find("joint") != nullptr ? "n_s and r are judged jointly, by their chi2, and the others are separate cuts"
                               : "They are separate cuts, and no likelihood; --joint takes the contour of n_s and r");
  for (const Cut& cut : cuts) {
    const std::string range = std::isinf(cut.high)  ? fmt::format("{} > {:g}", cut.cause, cut.low)
                              : std::isinf(cut.low) ? fmt::format("{} < {:g}", cut.cause, cut.high)
                                                    : fmt::format("{:g} < {} < {:g}", cut.low, cut.cause, cut.high);
    text += fmt::format("\n  {:22} ({})", range, cut.source);
  }
  return text;
}

const std::vector<Limits>& named_limits() {
  static const std::vector<Limits> sets = make_sets();
  return sets;
}

}  // namespace gwscan
