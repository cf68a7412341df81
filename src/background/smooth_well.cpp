#include "background/smooth_well.hpp"

#include <algorithm>
#include <cmath>

#include "gwscan/core/chebyshev.hpp"

namespace gwscan {
namespace {

bool is_smooth_within(const OrientedPotential& potential, int power, double amplitude, double error) {
  constexpr double finest_feature = 1e-7;   // Of its distance from the minimum.
  constexpr double least_departure = -0.4;  // At -1 the well has a rim, near which the period diverges.
  const double innermost = innermost_field(potential);
  // The middle node is the minimum itself.
  const Polynomial fit = interpolate(at_nodes([&](std::size_t i) {
    return i == node_count / 2 ? 0 : departure_from_power(potential, power, amplitude * (2 * chebyshev_nodes()[i] - 1));
  }));
  for (const double side : {1.0, -1.0}) {
    for (double phi = amplitude; phi > innermost;) {
      const double departure = departure_from_power(potential, power, side * phi);
      if (!(std::abs(departure - fit((1 + side * phi / amplitude) / 2)) < error) || departure < least_departure)
        return false;
      // Once V is a pure power to rounding, a core further in shows as well from a thousandth of the distance.
      const double longest = std::abs(departure) < 1e-14 ? 0.999 * phi : std::min(phi / 2, amplitude / 8);
      phi -= std::clamp(potential.stride(side * phi), finest_feature * phi, longest);
    }
  }
  return true;
}

}  // namespace

double departure_from_power(const Potential& potential, int power, double phi) {
  const PotentialValue v = potential.at(phi);
  return phi * v.slope / (2 * power * v.value) - 1;
}

double smooth_amplitude(const OrientedPotential& potential, int power, double amplitude, double error) {
  constexpr double ratio = 1.3;
  constexpr double least_share = 1e-12;  // No field could be followed down to that.
  for (double smaller = amplitude; smaller > least_share * amplitude; smaller /= ratio) {
    if (is_smooth_within(potential, power, smaller, error)) return smaller;
  }
  return 0;
}

}  // namespace gwscan
