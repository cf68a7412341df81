#include "background/slope_sampler.hpp"

#include <algorithm>
#include <cmath>

#include "background/field.hpp"
#include "core/fixed_precision.hpp"

namespace gwscan {

SlopeSampler::SlopeSampler(const OrientedPotential& potential, long double from, int direction)
    : potential_(potential),
      from_(from),
      direction_(direction),
      scale_(potential.has_well() ? static_cast<double>(from) : std::max(field_size(potential, from), 1e-9)),
      length_(scale_ / 30) {
  const std::optional<SlopeSample> first = sample_at(from);
  if (!first) throw Unsolvable(Status::potential_not_finite);
  here_ = *first;
}

std::optional<SlopeSample> SlopeSampler::sample_at(long double phi) const {
  const PotentialValue v = potential_.precisely(phi);
  if (!(v.value > 0) || !std::isfinite((v.value + std::abs(v.slope)) * 1e30)) return std::nullopt;
  return SlopeSample{phi, v.value / 2, v.slope / v.value};
}

bool SlopeSampler::step(long double limit, double negligible) {
  const double size = scale_ + static_cast<double>(std::abs(here_.phi - from_));
  const double least = 1e-2 * potential_.resolution() * std::max(size, static_cast<double>(std::abs(here_.phi)));
  const double stride = std::max(2 * potential_.stride(here_.phi), 1e-7 * size);
  for (length_ = std::min({1.4 * length_, size / 10, stride});; length_ /= 2) {
    const bool arrives = std::abs(limit - here_.phi) <= length_;
    const std::optional<SlopeSample> next = sample_at(arrives ? limit : here_.phi + direction_ * length_);
    if (!next && length_ <= least) return false;
    if (!next) continue;
    const double change = next->tilt - here_.tilt;
    const double curvature = change / static_cast<double>(next->phi - here_.phi);
    const bool gentle = std::abs(change) <= fixed::tilt_change * std::abs(here_.tilt) + negligible;
    // Where V'' is large and steady nothing rolls slowly, and a zero of the slope needs no closer look.
    const bool straight = std::abs(curvature) > 3 && std::abs(curvature / curvature_ - 1) < 0.02;
    const bool level = next->value < 3 * here_.value && 3 * next->value > here_.value;
    if (((gentle || straight) && level) || length_ <= least) {
      here_ = *next;
      curvature_ = curvature;
      return true;
    }
  }
}

}  // namespace gwscan
