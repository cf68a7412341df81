#pragma once

#include <cmath>

#include "formula/expression.hpp"

// A bound formula, as a function of the user's phi.

namespace gwscan {

struct Sample {
  long double phi;
  long double value;
  long double slope;

  [[nodiscard]] bool finite() const { return std::isfinite(value) && std::isfinite(slope); }
};

/// An exponential that overflows on the way to a finite result, as in a sharp 1/(1 + exp(x)), does no harm.
Sample sample(const Expression& potential, long double phi);

/// A step over which no function in the formula does anything sudden. It shrinks on the way to a bump, however narrow.
double stride_of(const Expression& potential, long double phi);

/// The last sample on the way from `inside` to `outside` for which `holds` does.
template <typename Predicate>
Sample last_that(const Expression& potential, Sample inside, long double outside, const Predicate& holds) {
  for (int round = 0; round < 90; ++round) {
    const long double phi = inside.phi * outside < 0 ? 0 : (inside.phi + outside) / 2;
    if (phi == inside.phi || phi == outside) break;
    const Sample middle = sample(potential, phi);
    if (holds(middle)) {
      inside = middle;
    } else {
      outside = phi;
    }
  }
  return inside;
}

/// Samples a formula outwards from one place, more and more coarsely, but misses no feature.
class Walk {
 public:
  Walk(const Expression& potential, long double from, int direction)
      : potential_(potential), from_(from), direction_(direction) {}

  [[nodiscard]] long double distance() const { return distance_; }
  /// The distance of the next sample.
  long double ahead();
  Sample at(long double distance) { return sample(potential_, from_ + direction_ * (distance_ = distance)); }
  Sample next() { return at(ahead()); }

 private:
  const Expression& potential_;
  long double from_;
  long double direction_;
  long double distance_ = 0;
  long double clear_until_ = 0;
};

}  // namespace gwscan
