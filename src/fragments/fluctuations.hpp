#pragma once

#include <vector>

#include "gwscan/background/background.hpp"

namespace gwscan {

/// The inflaton's fluctuations, followed through each oscillation of the field from their vacuum during inflation:
///   Q'' + (3H + Gamma) Q' + (k^2/a^2 + V'' + 3 phi'^2 - phi'^4/2H^2 + 2 phi' V'/H) Q = 0.
/// It solves the homogeneous field beside them, since a background keeps too few of its epochs.
class Fluctuations {
 public:
  struct Grid {
    double lowest_k = 0.2;  ///< Over k_ref.
    double per_efold = 30;
  };

  /// The background must outlive this.
  Fluctuations(const Background& background, const Grid& grid);

  /// Takes a step of a fraction of a radian. Returns whether the field has turned in it.
  bool advance();

  [[nodiscard]] const Epoch& now() const { return now_; }
  /// Their energy in gradients, less that of the vacuum, as a share of the inflaton's, over 2 lambda.
  [[nodiscard]] double share() const;

  struct Quanta {
    double log_k;
    double number;  ///< |beta|^2 + 1/2, for a particle of the given mass.
  };
  [[nodiscard]] std::vector<Quanta> quanta(double mass) const;

 private:
  void move_field(double step);
  [[nodiscard]] double mass_squared() const;
  void start_modes();
  void drop_modes();

  const Background& background_;
  Grid grid_;
  Epoch now_;
  double log_weight_ = 0;  ///< Of a^3 times the damping by the decay.
  double gamma_ = 0;       ///< The decay rate now.
  double fastest_ =
      0;  ///< The largest frequency that the mass has had, in this passage through the minimum or the one before.
  double fastest_in_passage_ = 0;
  double last_step_ = 0;
  double next_k_;
  // For each mode: k^2, and two real solutions Q with their momenta. Those are half a step behind.
  std::vector<double> k_squared_;
  std::vector<double> real_;
  std::vector<double> imaginary_;
  std::vector<double> real_momentum_;
  std::vector<double> imaginary_momentum_;
};

}  // namespace gwscan
