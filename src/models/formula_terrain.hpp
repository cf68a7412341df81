#pragma once

#include "formula/expression.hpp"
#include "gwscan/models/formula.hpp"
#include "models/terrain.hpp"

namespace gwscan {

/// A bound formula over `lambda`, with the minimum and the side that the choices and the course ask for.
/// Throws Unsolvable.
std::shared_ptr<const Terrain> make_terrain(Expression potential, double lambda, const FormulaChoices& choices,
                                            const Course& course);

}  // namespace gwscan
