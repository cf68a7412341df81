#pragma once

#include "spectrum/scaled_universe.hpp"

namespace gwscan {

/// Fills in what inflation predicts: the spectra at the CMB's pivot, and the peak of P_zeta. If the pivot cannot be
/// solved, the status says why.
void observe_inflation(const ScaledUniverse& point, Observables& result);

}  // namespace gwscan
