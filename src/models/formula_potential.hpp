#pragma once

#include "formula/expression.hpp"
#include "gwscan/models/formula.hpp"
#include "models/oriented_potential.hpp"

namespace gwscan {

/// A bound formula over `lambda`, with the minimum and the side that the model and the point ask for.
/// Throws Unsolvable.
std::shared_ptr<const OrientedPotential> make_formula_potential(Expression potential, double lambda,
                                                                const FormulaChoices& choices,
                                                                const WellChoice& choice);

}  // namespace gwscan
