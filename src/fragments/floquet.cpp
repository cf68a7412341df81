#include "fragments/floquet.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "gwscan/core/units.hpp"

namespace gwscan {
namespace {

constexpr double chart_step = 5e-4;  // In ln kappa. The higher bands are about so narrow.
const double chart_start = std::log(FloquetChart::lowest_kappa);

}  // namespace

FloquetChart::FloquetChart(int n) : integrals_(1) {
  const auto count = static_cast<std::size_t>(std::log(highest_kappa / lowest_kappa) / chart_step);
  const double quarter_period = std::sqrt(n * pi) * std::tgamma(1 + 0.5 / n) / std::tgamma(0.5 + 0.5 / n);
  const int steps = 200 + 20 * n;
  const double h = quarter_period / steps;
  std::vector<double> kappa_squared(count);
  for (std::size_t i = 0; i < count; ++i)
    kappa_squared[i] = std::exp(2 * (chart_start + (static_cast<double>(i) + 0.5) * chart_step));

  // Leapfrog, for the even and the odd solution. The coefficient is even in time, so half of its period is enough.
  std::vector<double> even(count, 1);
  std::vector<double> even_rate(count, 0);
  std::vector<double> odd(count, h / 2);
  std::vector<double> odd_rate(count, 1);
  double x = 1;
  double x_rate = 0;
  for (int step = 0; step < steps; ++step) {
    const double power = std::pow(x, 2 * n - 2);
    const double drift = step + 1 < steps ? h : h / 2;
    x_rate -= h * power * x;
    x += drift * x_rate;
    for (std::size_t i = 0; i < count; ++i) {
      const double kick = h * (kappa_squared[i] + (2 * n - 1) * power);
      even[i] += drift * (even_rate[i] -= kick * even[i]);
      odd[i] += drift * (odd_rate[i] -= kick * odd[i]);
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    const double half_trace = std::abs(2 * even[i] * odd_rate[i] - 1);
    integrals_.push_back(integrals_.back() + chart_step * std::acosh(std::max(1.0, half_trace)) / (2 * quarter_period));
  }
}

const FloquetChart& FloquetChart::shared(int n) {
  static std::mutex mutex;
  static std::map<int, FloquetChart> charts;
  const std::scoped_lock lock(mutex);
  return charts.try_emplace(n, n).first->second;
}

double FloquetChart::integral_to(double log_kappa) const {
  const double place =
      std::clamp((log_kappa - chart_start) / chart_step, 0.0, static_cast<double>(integrals_.size()) - 1.001);
  const auto i = static_cast<std::size_t>(place);
  return integrals_[i] + (place - static_cast<double>(i)) * (integrals_[i + 1] - integrals_[i]);
}

double FloquetChart::mean(double from, double to) const {
  const double middle = (from + to) / 2;
  const double half = std::max(std::abs(to - from), chart_step) / 2;
  return (integral_to(middle + half) - integral_to(middle - half)) / (2 * half);
}

}  // namespace gwscan
