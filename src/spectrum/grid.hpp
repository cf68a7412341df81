#pragma once

#include <cstddef>
#include <vector>

#include "sources/today.hpp"
#include "spectrum/universe.hpp"

namespace gwscan {

// All wavenumbers here are in units of k_ref. The knee is the mode that re-enters the horizon at reheating.

/// What Universe::tail_end remembers.
double find_tail_end(const Universe& universe);

/// `count` wavenumbers from `lowest` to the end of the tail, denser at the knee, the wiggles and the tail.
std::vector<double> automatic_grid(const Universe& universe, double lowest, std::size_t count);

/// The same for a point with further sources. It covers them all, and is finest where one of them bends.
std::vector<double> grid_for_sources(const Universe& universe, double lowest, std::size_t count,
                                     const TodaySpectrum& further, double frequency_ref_hz);

/// Enough wavenumbers, from the lowest that the background allows to the end of the tail, to integrate the spectrum to
/// 1%, and to interpolate it as well below the wiggles.
std::vector<double> survey_grid(const Universe& universe);

/// The wavenumbers that it takes to interpolate the wiggles too, up to `highest`. Often there are none.
std::vector<double> wiggle_grid(const Universe& universe, double highest);

}  // namespace gwscan
