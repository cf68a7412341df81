#pragma once

#include "formula/expression.hpp"
#include "gwscan/models/formula.hpp"
#include "models/oriented_potential.hpp"

namespace gwscan {

/// The bound formulas of L = F R/2 - K (d phi)^2/2 - V.
struct JordanFrame {
  Expression potential;
  Expression kinetic;
  Expression nonminimal;
};

/// The Einstein frame's potential over `lambda`, against its canonical field. Throws Unsolvable.
std::shared_ptr<const OrientedPotential> make_canonical_potential(JordanFrame model, double lambda,
                                                                  const FormulaChoices& choices,
                                                                  const WellChoice& choice);

}  // namespace gwscan
