#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

namespace gwscan {

struct PotentialValue {
  double value;  ///< V / lambda
  double slope;  ///< V' / lambda
};

/// Maps the solver's field back to the user's: phi_user = minimum + direction * phi.
struct FieldFrame {
  double minimum = 0;
  double direction = 1;
};

/// The field as the user has written it.
struct UserField {
  double phi;
  double stretch;  ///< Its derivative by the solver's field.
};

/// V(phi) / lambda in reduced Planck units, with a smooth minimum V = 0 at phi = 0 and inflation at phi > 0.
/// It must keep its relative accuracy as phi goes to zero, and must not throw. A point that gives `phi_start` needs
/// no such minimum: V may then run off to zero, or be anything beyond the end of inflation if a fluid takes over.
class Potential {
 public:
  virtual ~Potential() = default;
  [[nodiscard]] virtual PotentialValue at(double phi) const = 0;
  [[nodiscard]] virtual FieldFrame frame() const { return {}; }
  /// By default, as the frame says. A field that is not canonical needs more than a frame.
  [[nodiscard]] virtual UserField user_field(double phi) const {
    const FieldFrame own = frame();
    return {own.minimum + own.direction * phi, own.direction};
  }
  /// The same as `at`, for several fields. A potential need override it only if it can be quicker that way.
  virtual void at_each(std::span<const double> phi, std::span<PotentialValue> values) const {
    for (std::size_t i = 0; i < phi.size(); ++i) values[i] = at(phi[i]);
  }
};

/// What a point asks of a potential that has several minima, or none.
struct WellChoice {
  std::optional<double> through;  ///< The user's phi at a place that the field rolls through.
  bool needs_minimum = true;      ///< False if a fluid takes over.

  bool operator==(const WellChoice&) const = default;
};

using Course = WellChoice;  ///< Its name in earlier releases.

/// A potential with every parameter fixed but lambda.
struct Inflaton {
  /// May throw Unsolvable.
  std::function<std::shared_ptr<const Potential>(double lambda)> potential;
  /// Whether V / lambda is the same for every lambda, so that one solution serves them all.
  bool proportional_to_lambda = true;
  /// If set, it takes the place of `potential`. May throw Unsolvable.
  std::function<std::shared_ptr<const Potential>(double lambda, const WellChoice& choice)> potential_on = {};
  bool depends_on_lambda = true;

  [[nodiscard]] std::shared_ptr<const Potential> on(const WellChoice& choice, double lambda) const {
    return potential_on ? potential_on(lambda, choice) : potential(lambda);
  }

  /// V = lambda * shape.
  static Inflaton with_shape(const std::shared_ptr<const Potential>& shape) {
    return {.potential = [shape](double) { return shape; }};
  }
};

}  // namespace gwscan
