#pragma once

#include <optional>
#include <vector>

#include "formula/power_series.hpp"
#include "gwscan/core/series.hpp"
#include "gwscan/models/potential.hpp"

namespace gwscan {

/// A model in the Einstein frame, as bound formulas in the user's phi.
struct EinsteinFrame {
  Expression potential;   ///< U = V/F^2.
  Expression kinetic;     ///< K
  Expression nonminimal;  ///< F
  bool palatini = false;
  double scale = 1;  ///< 1/lambda.

  /// Whether F and (d chi/d phi)^2 are positive and finite here.
  [[nodiscard]] bool is_healthy(long double phi) const;
};

/// U against the distance chi of the canonical field from one place, in one direction. It is a chain of Taylor series,
/// worked out in long double, which join to the last digit of a double. Each is made when it is first needed.
class CanonicalBranch {
 public:
  /// `start` is U's series at that place, from its first term that is not zero. The frame must outlive this.
  CanonicalBranch(const EinsteinFrame& frame, const PowerSeries& start, int direction);

  /// NaN beyond the end of the field's range.
  [[nodiscard]] PotentialValue at(double chi) const;
  [[nodiscard]] UserField user_field(double chi) const;
  /// Empty if the branch does not get there.
  [[nodiscard]] std::optional<double> distance_to(long double phi) const;
  /// No feature can hide in a step of this length.
  [[nodiscard]] double stride(double chi) const;

  struct SlowRoll {
    double efolds;   ///< That the branch gives, or those asked for.
    double epsilon;  ///< At the place that gives them.
  };
  [[nodiscard]] SlowRoll slow_roll(double efolds) const;
  /// Whether it has been followed to a place where the field turns into a ghost.
  [[nodiscard]] bool ends_in_ghost() const;

 private:
  static constexpr std::size_t terms = 20;

  /// Its series are in x = (chi - start)/width.
  struct Piece {
    double start;
    double width;
    long double phi;
    long power;  ///< U is x to this power, times `value`.
    Series<terms> value;
    Series<terms> slope;   ///< dU/d chi, likewise, with one power of x fewer.
    Series<terms> offset;  ///< Of phi.
  };

  void add_piece(const Series<terms, long double>& potential, long power) const;
  /// Returns false at the end of the range.
  bool extend() const;
  /// Null beyond it.
  [[nodiscard]] const Piece* piece_at(double chi) const;

  const EinsteinFrame& frame_;
  int direction_;
  mutable std::vector<Piece> pieces_;
  mutable double end_ = 0;
  mutable long double end_phi_;
  mutable bool ended_ = false;
  mutable bool flat_ = false;  ///< It has ended since U is constant to its last digits.
};

}  // namespace gwscan
