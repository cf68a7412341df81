#pragma once

#include <optional>

#include "formula/power_series.hpp"
#include "gwscan/core/status.hpp"
#include "gwscan/models/formula.hpp"
#include "models/sample.hpp"

namespace gwscan {

/// Where a formula's field comes to an end. With the status ok, it is a smooth minimum at which V - vacuum = 0.
struct Minimum {
  Status status = Status::no_minimum;
  std::optional<long double> phi;  ///< Otherwise the minimum that will not do, or the place where V ceases.
  PowerSeries series;
  long double vacuum = 0;
};

/// The first good minimum, outwards from the chosen place or from phi = 0.
Minimum nearest_minimum(const Expression& potential, const FormulaChoices& choices);

/// The first good minimum that the field could reach from `phi`. The status is no_minimum if V stays positive.
Minimum minimum_below(const Expression& potential, long double phi, int direction, bool subtract_vacuum);

/// The one in which a point reheats: that below its start if it has one, and otherwise the nearest.
Minimum final_minimum(const Expression& potential, const FormulaChoices& choices, const WellChoice& choice);

/// Takes a constant away from a bound formula.
void subtract(Expression& potential, long double vacuum);

/// The direction of phi in which the formula rises. Throws Unsolvable.
int uphill_at(const Expression& potential, double phi);

/// The minimum between two fields, with a falling slope at the left one and a rising slope at the right one.
Minimum minimum_between(const Expression& potential, const Sample& left, const Sample& right, bool subtract_vacuum);

}  // namespace gwscan
