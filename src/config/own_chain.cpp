#include "config/own_chain.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "input/chain.hpp"
#include "scan/keys.hpp"

namespace gwscan {
namespace {

using Spellings = std::vector<std::string>;
const Spellings tilt_names{"n_s", "ns"};
const Spellings ratio_names{"r", "r_t", "r005", "r_005"};
const Spellings weight_names{"weight", "weights", "multiplicity"};
const Spellings log_weight_names{"log_weight"};

void read_samples(const std::string& path, std::vector<ChainSample>& samples) {
  const auto is_name = [](std::string_view cell) {
    return std::ranges::count(tilt_names, normal_name(cell)) + std::ranges::count(ratio_names, normal_name(cell)) > 0;
  };
  const Chain chain(
      path, {keys::max_table_bytes, static_cast<std::size_t>(keys::max_points), keys::max_table_columns, is_name});
  if (!chain.layout.is_posterior)
    throw InputError(path +
                     " holds the dead or live points of nested sampling, which are no samples of the posterior; give "
                     "the run's file of equal weights");
  const std::vector<std::string>& names = chain.layout.names;
  const auto column = [&](const Spellings& spellings) {
    return static_cast<std::size_t>(
        std::ranges::find_first_of(names, spellings, {}, [](const std::string& name) { return normal_name(name); }) -
        names.begin());
  };
  const std::size_t tilt = column(tilt_names);
  const std::size_t ratio = column(ratio_names);
  const std::size_t weight = column(weight_names);
  const std::size_t log_weight = column(log_weight_names);
  if (std::max(tilt, ratio) == names.size())
    throw InputError(fmt::format("{} needs a column {} and a column {}", path, fmt::join(tilt_names, " or "),
                                 fmt::join(ratio_names, " or ")));
  Cells cells;
  for (std::size_t row = 0; row < chain.text.rows(); ++row) {
    chain.text.cells(row, cells);
    const auto number = [&](std::size_t i) { return chain.number(cells, row, i); };
    const ChainSample sample{number(tilt), number(ratio),
                             weight < names.size()       ? number(weight)
                             : log_weight < names.size() ? std::exp(number(log_weight))
                                                         : 1};
    if (!std::isfinite(sample.n_s + sample.r + sample.weight) || sample.r < 0 || sample.weight < 0)
      throw InputError(chain.text.place(row) + ": n_s, r and the weight must be finite, and the last two not negative");
    if (sample.weight > 0) samples.push_back(sample);
  }
}

}  // namespace

CmbLikelihood likelihood_from(const std::vector<std::string>& paths) {
  constexpr std::size_t least_samples = 100;
  constexpr double largest_misfit = 0.04;
  std::vector<ChainSample> samples;
  for (const std::string& path : paths) {
    read_samples(path, samples);
    if (static_cast<double>(samples.size()) > keys::max_points)
      throw InputError(fmt::format("--chain takes at most {:g} samples", keys::max_points));
  }
  if (samples.size() < least_samples)
    throw InputError(fmt::format("--chain needs at least {} samples with a weight", least_samples));
  const auto [fit, misfit] = fit_likelihood(samples);
  say(fmt::format("the chain's {} give n_s = {:.5f} +- {:.5f} at the best r, {:.3g}; no burn-in is dropped",
                  counted(samples.size(), "sample"), fit.tilt - fit.slope * std::min(0.0, fit.ratio), fit.tilt_error,
                  std::max(0.0, fit.ratio)));
  if (misfit > largest_misfit)
    warn(
        fmt::format("the fit misses the chain by a Kolmogorov distance of {:.2g}, so its contours are rough. The chain "
                    "may be short, or have two peaks or a prior in log r",
                    misfit));
  return fit;
}

}  // namespace gwscan
