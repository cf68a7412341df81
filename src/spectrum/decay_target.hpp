#pragma once

#include <functional>
#include <optional>

#include "ode/search.hpp"
#include "spectrum/scaled_universe.hpp"

namespace gwscan {

/// No decay rate gives so high a temperature.
class TooHot : public Unsolvable {
 public:
  explicit TooHot(double hottest) : Unsolvable(Status::no_solution), hottest_gev(hottest) {}
  double hottest_gev;
};

/// What a point asks of its decay: a rate, a reheating temperature, or a number of e-folds.
class DecayTarget {
 public:
  /// What is known before any background is solved. It gives the first guess.
  struct Setting {
    double lambda;
    double equation_of_state;
    double decay_power;
    double strong_rate;  ///< About the Gamma/m from which friction slows inflation down. Infinite if it never does.
  };

  /// The decay must outlive this.
  explicit DecayTarget(const Decay& decay) : decay_(decay) {}

  /// Gamma/m, if it takes no search. Throws Unsolvable if it is out of range.
  [[nodiscard]] std::optional<double> known_rate(std::optional<double> lambda) const;

  /// Tries values of Gamma/m with `solve`, starting from `guess` if there is one.
  [[nodiscard]] Found<ScaledUniverse> search(const Setting& setting, std::optional<double> guess,
                                             const Precision& precision,
                                             const std::function<ScaledUniverse(double gamma_over_m)>& solve) const;

  /// The point that was found, if it is near enough. Otherwise it throws the Unsolvable that says why not.
  [[nodiscard]] ScaledUniverse accept(Found<ScaledUniverse> found, const Precision& precision) const;

 private:
  const Decay& decay_;
};

}  // namespace gwscan
