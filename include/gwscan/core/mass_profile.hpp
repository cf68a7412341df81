#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "gwscan/core/chebyshev.hpp"

namespace gwscan {

/// The solution of a'' = mu^2 a that a mode follows outside the horizon.
struct Expansion {
  double a = 0;     ///< Zero where it is not known; no mode is frozen or thawed there.
  double rate = 0;  ///< a'/a, which is aH.
};

/// mu^2 over one stretch of conformal time, as a polynomial in (eta - start) / width.
struct Panel {
  double start = 0;
  double width = 0;
  Polynomial mu_squared;
  Expansion expansion;  ///< At the start.
  bool kink = false;    ///< mu^2 is not smooth at the start.

  [[nodiscard]] double end() const { return start + width; }
  [[nodiscard]] double at(double eta) const { return mu_squared((eta - start) / width); }
};

/// What follows the last panel.
enum class Ending : std::uint8_t {
  faded,    ///< mu^2 has died away.
  sharp,    ///< mu^2 drops to zero, whatever it was.
  massive,  ///< mu^2 goes on slowly, and particles are counted in the adiabatic basis.
};

/// The mu^2(eta) of chi'' + (k^2 - mu^2) chi = 0: all that the mode solver knows of the universe.
struct MassProfile {
  std::vector<Panel> panels;
  Expansion final_expansion;
  Ending ending = Ending::faded;

  /// Boundary i is the start of panel i; the last boundary is the end of the profile.
  [[nodiscard]] double eta(std::size_t boundary) const {
    return boundary < panels.size() ? panels[boundary].start : panels.back().end();
  }
  [[nodiscard]] const Expansion& expansion(std::size_t boundary) const {
    return boundary < panels.size() ? panels[boundary].expansion : final_expansion;
  }

  /// The panel that holds `eta`, or the nearest one.
  [[nodiscard]] std::size_t locate(double eta) const;
  [[nodiscard]] double at(double eta) const { return panels[locate(eta)].at(eta); }

  /// Appends panels for a function that is smooth from `from` to `to`, each within `error` of its largest value.
  /// The join to earlier panels counts as a kink.
  void append(const std::function<double(double)>& mu_squared, double from, double to, double error);
};

}  // namespace gwscan
