#pragma once

#include <functional>
#include <memory>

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

/// V(phi) / lambda in reduced Planck units, with a smooth minimum V = 0 at phi = 0 and inflation at phi > 0.
/// It must keep its relative accuracy as phi goes to zero, and must not throw.
class Potential {
 public:
  virtual ~Potential() = default;
  [[nodiscard]] virtual PotentialValue at(double phi) const = 0;
  [[nodiscard]] virtual FieldFrame frame() const { return {}; }
};

/// A potential with every parameter fixed but lambda.
struct Inflaton {
  /// May throw Unsolvable.
  std::function<std::shared_ptr<const Potential>(double lambda)> potential;
  /// Whether V / lambda is the same for every lambda, so that one solution serves them all.
  bool proportional_to_lambda = true;

  /// V = lambda * shape.
  static Inflaton with_shape(const std::shared_ptr<const Potential>& shape) {
    return {.potential = [shape](double) { return shape; }};
  }
};

}  // namespace gwscan
