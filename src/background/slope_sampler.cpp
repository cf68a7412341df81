#include "background/slope_sampler.hpp"

#include <algorithm>
#include <cmath>

#include "background/field.hpp"
#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

// The steps, as shares of the distance that has been covered. They only decide how many samples are tried.
constexpr double first_step = 1.0 / 30;
constexpr double longest_step = 0.1;
constexpr double step_growth = 1.4;
constexpr double least_feature = 1e-7;  // So that a singular point cannot halt the steps.
constexpr double least_size = 1e-9;     // Of a field that starts at zero.

constexpr double overflow_room = 1e30;     // The solvers multiply V and its slope by up to this.
constexpr double below_resolution = 1e-2;  // A step so far below the potential's resolution is not halved again.
constexpr double large_curvature = 3;      // V''/V. Slow roll needs less than 1.
constexpr double steady_curvature = 0.02;  // Its change in a step.
constexpr double most_rise = 3;            // Of V in a step, so that the trapezoidal rule holds for ln V.

}  // namespace

SlopeSampler::SlopeSampler(const OrientedPotential& potential, long double from, int direction)
    : potential_(potential),
      from_(from),
      direction_(direction),
      scale_(potential.has_well() ? static_cast<double>(from) : std::max(field_size(potential, from), least_size)),
      length_(first_step * scale_) {
  const std::optional<SlopeSample> first = sample_at(from);
  if (!first) throw Unsolvable(Status::potential_not_finite);
  here_ = *first;
}

std::optional<SlopeSample> SlopeSampler::sample_at(long double phi) const {
  const PotentialValue v = potential_.precisely(phi);
  if (!(v.value > 0) || !std::isfinite((v.value + std::abs(v.slope)) * overflow_room)) return std::nullopt;
  return SlopeSample{phi, v.value / 2, v.slope / v.value};
}

bool SlopeSampler::step(long double limit, double negligible) {
  const double size = scale_ + static_cast<double>(std::abs(here_.phi - from_));
  const double least =
      below_resolution * potential_.resolution() * std::max(size, static_cast<double>(std::abs(here_.phi)));
  const double stride = std::max(2 * potential_.stride(here_.phi), least_feature * size);
  for (length_ = std::min({step_growth * length_, longest_step * size, stride});; length_ /= 2) {
    const bool arrives = std::abs(limit - here_.phi) <= length_;
    const std::optional<SlopeSample> next = sample_at(arrives ? limit : here_.phi + direction_ * length_);
    if (!next && length_ <= least) return false;
    if (!next) continue;
    const double change = next->tilt - here_.tilt;
    const double curvature = change / static_cast<double>(next->phi - here_.phi);
    const bool gentle = std::abs(change) <= fixed::tilt_change * std::abs(here_.tilt) + negligible;
    // Where V'' is large and steady nothing rolls slowly, and a zero of the slope needs no closer look.
    const bool straight =
        std::abs(curvature) > large_curvature && std::abs(curvature / curvature_ - 1) < steady_curvature;
    const bool level = next->value < most_rise * here_.value && most_rise * next->value > here_.value;
    if (((gentle || straight) && level) || length_ <= least) {
      here_ = *next;
      curvature_ = curvature;
      return true;
    }
  }
}

}  // namespace gwscan
