#include "models/side.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/sample.hpp"

namespace gwscan {
namespace {

using Real = long double;

constexpr Real farthest_climb = 100;
constexpr Real flat = 0.2;  // V'/V up to which r is below 0.3.
constexpr std::size_t most_climbing_steps = 20'000;

/// The mean whose inverse is that of 1/x between the two.
Real mean_of(Real a, Real b) { return std::abs(a - b) < 0.01L * std::abs(a) ? (a + b) / 2 : (a - b) / std::log(a / b); }

/// One side of the minimum, as far as it rises. A dip of less than half the height does not end it.
class Slope {
 public:
  Slope(const Expression& potential, Real minimum, int side)
      : potential_(potential), walk_(potential, minimum, side), side_(side), here_(sample(potential, minimum)) {}

  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] Real ahead() { return ended_ ? farthest_climb : walk_.ahead(); }
  [[nodiscard]] bool inflates() const { return efolds_ >= enough_efolds; }
  [[nodiscard]] bool plausible() const { return inflates() && flat_efolds_ >= enough_efolds / 3; }
  [[nodiscard]] bool rising() const { return !ended_ && here_.value >= top_; }
  [[nodiscard]] Real value() const { return here_.value; }

  void go_to(Real distance) {
    if (ended_) return;
    const Sample next = walk_.at(distance);
    if (rises(here_) && here_.value >= top_ && here_.value > 0) {
      if (rises(next)) {
        add({0, (here_.value + next.value) / 2, mean_of(here_.slope, next.slope)}, next.phi - here_.phi);
      } else {
        approach_top(next.phi, distance);
      }
    }
    if (distance > 1e-4L || rises(next)) top_ = std::fmax(top_, next.value);  // Nearer, V may be rounding noise.
    ended_ = top_ > 0 ? !next.finite() || next.value < top_ / 2 : distance > 1e-4L;
    if (ended_ && distance < 1e-4L && efolds_ < 1) {
      ended_ = false;
      top_ = 0;
    }
    here_ = next;
  }

 private:
  [[nodiscard]] bool rises(const Sample& s) const { return s.finite() && side_ * s.slope > 0; }

  Real add(const Sample& s, Real step) {
    const Real efolds = s.value / s.slope * step;
    efolds_ += efolds;
    if (std::abs(s.slope) < flat * s.value) flat_efolds_ += efolds;
    return efolds;
  }

  /// Each halving of the distance to a hilltop adds e-folds: as many as the last, or more if V'' = 0 there.
  void approach_top(Real beyond, Real distance) {
    const Real top = last_that(potential_, here_, beyond, [this](const Sample& s) { return rises(s); }).phi;
    std::array<Real, 3> last{};
    for (Real left = top - here_.phi; std::abs(left) > 1e-7L * distance; left /= 2) {
      const Sample near_top = sample(potential_, top - left * 0.72L);
      if (rises(near_top)) last = {last[1], last[2], add(near_top, left / 2)};
    }
    const Real growth = last[2] / last[1];
    if (growth > 1.5L && std::abs(growth * last[0] / last[1] - 1) < 0.05L) efolds_ = flat_efolds_ = enough_efolds;
  }

  const Expression& potential_;
  Walk walk_;
  int side_;
  Sample here_;
  Real top_ = 0;
  Real efolds_ = 0;  ///< In slow roll.
  Real flat_efolds_ = 0;
  bool ended_ = false;
};

}  // namespace

SideChoice inflating_side(const Expression& potential, Real minimum) {
  Slope left(potential, minimum, -1);
  Slope right(potential, minimum, 1);
  bool left_is_lower = false;
  bool differ = false;
  Real distance = 0;
  for (std::size_t i = 0; distance < farthest_climb && !(left.ended() && right.ended()) && i < most_climbing_steps;
       ++i) {
    distance = std::min(left.ahead(), right.ahead());
    left.go_to(distance);
    right.go_to(distance);
    if (left.rising() && right.rising()) left_is_lower = left.value() < right.value() * clearly_flatter;
    if (left.ended() || right.ended() || distance < 1e-4L) continue;
    differ |= std::abs(left.value() - right.value()) > alike_sides * right.value();
  }
  if (left.inflates() != right.inflates()) return {left.inflates() ? -1 : 1};
  differ |= left.ended() != right.ended();
  return {left_is_lower ? -1 : 1, differ && left.plausible() && right.plausible()};
}

}  // namespace gwscan
