#pragma once

#include <memory>
#include <optional>

#include "gwscan/core/units.hpp"
#include "gwscan/models/potential.hpp"

namespace gwscan {

/// A potential, with what a search for the start of inflation needs to know of it. The field rolls towards smaller
/// phi. With a well, that is at phi = 0; without one, phi = 0 is a place on the field's way.
class OrientedPotential : public Potential {
 public:
  [[nodiscard]] virtual bool has_well() const = 0;
  /// With as many digits of phi as `resolution` says.
  [[nodiscard]] virtual PotentialValue precisely(long double phi) const { return at(static_cast<double>(phi)); }
  /// The least motion in an e-fold, over |phi|, that does not drown in rounding.
  [[nodiscard]] virtual double resolution() const { return 1e-7; }
  /// The rounding error of the slope.
  [[nodiscard]] virtual double slope_noise(long double /*phi*/) const { return 0; }
  /// No feature can hide in a step of this length.
  [[nodiscard]] virtual double stride(long double /*phi*/) const { return infinity; }
  /// The potential against the distance from `anchor`, smooth however small that is. Null if it cannot be had.
  [[nodiscard]] virtual std::shared_ptr<const Potential> about(long double /*anchor*/) const { return nullptr; }
  /// The same potential, with its well at the minimum between two fields. Null unless V = 0 there.
  [[nodiscard]] virtual std::shared_ptr<const OrientedPotential> well_between(double /*from*/, double /*to*/) const {
    return nullptr;
  }
  /// Whether the other side of the well could give the CMB too, and differs, and nobody has chosen.
  [[nodiscard]] virtual bool has_rival_side() const { return false; }

  [[nodiscard]] virtual long double from_user(double phi) const { return (phi - origin()) * frame().direction; }

 protected:
  [[nodiscard]] virtual long double origin() const { return frame().minimum; }
};

/// `potential` as the field meets it on its way down through the user's phi `through`. It must outlive the result.
std::shared_ptr<const OrientedPotential> orient(const Potential& potential, std::optional<double> through);

/// The n of V ~ phi^(2n) at phi = 0. Throws Unsolvable unless V goes as an even power of phi.
int well_power(const Potential& potential);

/// The smallest field at which V is well clear of underflow, down to `limit`.
double innermost_field(const Potential& potential, double limit = 1e-60);

}  // namespace gwscan
