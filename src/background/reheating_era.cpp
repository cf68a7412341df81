#include "background/reheating_era.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace gwscan {

ReheatingEra::ReheatingEra(const Background& background) : last_(background.last()), gamma_(background.gamma) {
  constexpr double least_step = 0.01;  // Closer epochs would make the cubics wild.
  const auto add = [&](const Epoch& epoch) {
    log_a_.push_back(epoch.log_a);
    logarithms_.push_back({std::log(epoch.hubble), std::log(epoch.rho_phi), std::log(epoch.rho_r)});
  };
  add(last_.log_a > least_step ? background.inflation_end : last_);
  for (const Epoch& epoch : background.history) {
    if (epoch.log_a > log_a_.back() + least_step) add(epoch);
  }
}

bool ReheatingEra::is_complete(const Background& background) {
  constexpr double largest_leftover = 0.01;
  return background.equality && std::isinf(background.fragments_k) &&
         background.last().rho_phi < largest_leftover * background.last().rho_r;
}

ReheatingEra::State ReheatingEra::at(double log_a) const {
  if (log_a >= last_.log_a || log_a_.size() < 4) {
    const double later = log_a - last_.log_a;
    const double decayed = last_.rho_phi > 0 ? gamma_ * std::expm1(2 * later) / (2 * last_.hubble) : 0;
    return {last_.hubble * std::exp(-2 * later), last_.rho_phi * std::exp(-3 * later - decayed),
            last_.rho_r * std::exp(-4 * later)};
  }
  const auto first =
      static_cast<std::size_t>(std::lower_bound(log_a_.begin() + 2, log_a_.end() - 2, log_a) - log_a_.begin() - 2);
  // The radiation may start from nothing, which its logarithm cannot follow.
  const bool starts = first == 0 && logarithms_[0].rho_r < logarithms_[1].rho_r - 1;
  State sum{};
  for (std::size_t i = first; i < first + 4; ++i) {
    double weight = 1;
    for (std::size_t j = first; j < first + 4; ++j)
      weight *= j == i ? 1 : (log_a - log_a_[j]) / (log_a_[i] - log_a_[j]);
    sum.hubble += weight * logarithms_[i].hubble;
    sum.rho_phi += weight * logarithms_[i].rho_phi;
    sum.rho_r += weight * (starts ? std::exp(logarithms_[i].rho_r) : logarithms_[i].rho_r);
  }
  return {std::exp(sum.hubble), std::exp(sum.rho_phi), starts ? std::max(0.0, sum.rho_r) : std::exp(sum.rho_r)};
}

double ReheatingEra::entry(double k) const {
  const auto outside = [&](std::size_t i) { return log_a_[i] + logarithms_[i].hubble - std::log(k); };
  if (outside(0) <= 0) return 0;
  std::size_t i = 1;
  while (i < log_a_.size() && outside(i) > 0) ++i;
  if (i == log_a_.size()) return log_a_.back() + outside(i - 1);  // In radiation aH falls as 1/a.
  return std::lerp(log_a_[i - 1], log_a_[i], outside(i - 1) / (outside(i - 1) - outside(i)));
}

}  // namespace gwscan
