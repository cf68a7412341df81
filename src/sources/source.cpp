#include "sources/source.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "sources/today.hpp"

namespace gwscan {

double SolvedPoint::radiation_below_hz() const {
  constexpr double typed_third = 1e-4;
  const bool like_radiation = std::abs(background.equation_of_state - 1.0 / 3) < typed_third;
  if (like_radiation) return frequency_ref_hz;
  // Fragments take an e-fold to become radiation-like, in which aH falls by at most e^2.
  return std::isinf(background.fragments_k)
             ? thermal.reheating_hz()
             : std::max(thermal.reheating_hz(), std::exp(log_hz_of(background.fragments_k) - 2));
}

std::span<const Source> sources() {
  static const std::array all{
      Source{primordial_source, "the primordial waves", &Sources::primordial, &Mode::omega_today_h2, 128},
      induced_source(), plasma_source(), decay_source()};
  return all;
}

LogCurve follow_spectrum(const std::function<double(double)>& omega_h2, double from, double to, double step,
                         double least_step, const std::function<double(double)>& widest_step) {
  constexpr double allowed_miss = 6e-3;  // Before the last halving, which leaves a quarter of it.
  const auto sample = [&](double log_hz) {
    const double omega = omega_h2(log_hz);
    return LogCurve::Sample{log_hz, omega > 0 ? std::log(omega) : not_a_number, true};
  };
  LogCurve curve;
  // One sample in the middle may lie on the power law by chance, so the step before must nearly have followed too.
  const auto refine = [&](const auto& self, const LogCurve::Sample& left, const LogCurve::Sample& right,
                          double wider_miss) -> void {
    const LogCurve::Sample middle = sample((left.log_x + right.log_x) / 2);
    const bool in_gap = std::isnan(left.log_y) && std::isnan(middle.log_y) && std::isnan(right.log_y);
    const double miss = std::abs((left.log_y + right.log_y) / 2 - middle.log_y);
    const bool follows =
        miss < allowed_miss && wider_miss < 4 * allowed_miss && middle.log_x - left.log_x < widest_step(middle.log_x);
    if (in_gap || follows || middle.log_x - left.log_x < 1.5 * least_step) {
      curve.add_logs(middle.log_x, middle.log_y);
      curve.add_logs(right.log_x, right.log_y);
    } else {
      self(self, left, middle, miss);
      self(self, middle, right, miss);
    }
  };
  LogCurve::Sample left = sample(from);
  curve.add_logs(left.log_x, left.log_y);
  for (int i = 1; left.log_x < to; ++i) {
    const LogCurve::Sample right = sample(from + i * step);
    refine(refine, left, right, infinity);
    left = right;
  }
  return curve;
}

}  // namespace gwscan
