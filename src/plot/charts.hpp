#pragma once

#include "plot/plot.hpp"
#include "query/selection.hpp"

namespace gwscan {

/// In one picture.
inline constexpr std::size_t most_maps = 4;

Figure plot_spectra(const ArchiveReader& archive, const Plot& plot);
Figure plot_points(const ArchiveReader& archive, const Columns& columns, const Plot& plot);
/// What the limits allow and the detectors see, over two columns.
Figure plot_allowed(const ArchiveReader& archive, const Columns& columns, const Plot& plot);

/// Each source of each spectrum, in its own style, over the totals that the chart already has.
void add_sources(Chart& chart, const std::vector<Spectrum>& spectra, const Contents& contents, const Column& x);

/// The paper's two estimates for each spectrum, against `x`. Each is multiplied by `factor`, if that is given.
void add_asymptotes(Chart& chart, const std::vector<Spectrum>& spectra, double Mode::*x,
                    const std::function<double(const Row&)>& factor = {});

// For Omega h^2 against the frequency:
/// where the paper's formula for it is incomplete,
void add_omissions(Chart& chart);
/// the detectors,
void add_sensitivities(Chart& chart, const std::vector<Sensitivity>& sensitivities);
/// the bound from Delta N_eff,
void add_neff_bound(Chart& chart, const Limits& limits);
/// and the bounds from r and from LVK, with NANOGrav's signal.
void add_other_bounds(Chart& chart, const Limits& limits);

/// For r against n_s: the contours of each set, or the box of one that has no likelihood.
void add_cmb_bounds(Chart& chart, const std::vector<Limits>& sets);

/// Says above the chart for how long the detectors observe, and with which foregrounds.
void add_viewing_note(Chart& chart, const std::string& note);

/// A detector has the same colour in every picture. `index` tells the user's own apart.
std::string colour_of(const Sensitivity& sensitivity, std::size_t index);

}  // namespace gwscan
