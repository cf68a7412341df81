#include <algorithm>
#include <array>
#include <cmath>

#include "gwscan/core/text.hpp"
#include "plot/charts.hpp"
#include "plot/ranges.hpp"

namespace gwscan {
namespace {

Figure plot_of_points(const ArchiveReader& archive, const Columns& columns, const Plot& plot) {
  if (plot.x.empty() || plot.y.empty()) throw InputError("a plot of points needs both --x and --y");
  if (plot.ratio || !plot.ratio_to.empty() || plot.asymptotes || plot.neff_bound || plot.bounds)
    throw InputError("--ratio, --asymptotes, --bounds and --neff-bound belong on a plot of spectra");
  const std::string z = plot.z.empty() ? "" : columns.find(plot.z).key;
  const bool verdicts = z == "allowed" || z == "excluded_by";
  if (!z.empty() && !plot.colour_by.empty()) throw InputError("--z gives a map its colours, so --colour-by cannot");
  Figure figure = verdicts ? plot_allowed(archive, columns, plot) : plot_points(archive, columns, plot);
  const auto is_of_a_detector = [&](const std::string& name) {
    return !name.empty() &&
           (columns.find(name).key.starts_with("snr_") || columns.find(name).key.starts_with("margin_"));
  };
  const bool shows_detectors =
      verdicts || !plot.snr_levels.empty() || columns.uses_detectors() ||
      std::ranges::any_of(std::array{plot.x, plot.y, plot.z, plot.colour_by}, is_of_a_detector);
  if (shows_detectors) add_viewing_note(figure[0], plot.criteria.viewing_note);
  if (plot.criteria.concerns_detectors() && !verdicts && plot.snr_levels.empty() && !columns.uses_detectors())
    throw InputError("nothing on this plot depends on --sensitivity; use one of its columns, or --snr on a map");
  const bool cmb_plane = columns.find(plot.x).name == "n_s" && columns.find(plot.y).name == "r";
  if (plot.criteria.limits && !verdicts && !cmb_plane && !columns.judge().has_judged())
    throw InputError("nothing on this plot depends on --limits; use the column allowed, or --x n_s --y r");
  columns.report();
  return figure;
}

}  // namespace

Figure make_plot(const ArchiveReader& archive, const Plot& plot) {
  const Columns columns(archive, Level::point, plot.criteria);
  const auto by_point = [&](const std::string& name) {
    return !name.empty() && columns.find(name).level != Level::mode;
  };
  for (const std::vector<double>& range : {plot.x_range, plot.y_range}) {
    if (!range.empty() && (range.size() != 2 || range[0] >= range[1]))
      throw InputError("a range is two ascending numbers, as in 1e-3,100");
  }
  if (!plot.criteria.more_limits.empty() &&
      !(normal_name(plot.x) == "n_s" && normal_name(plot.y) == "r" && plot.z.empty()))
    throw InputError("--limits takes one named set, except on a plot of --x n_s --y r");
  if (!plot.snr_levels.empty() && plot.z.empty()) throw InputError("--snr belongs on a map, such as --z allowed");
  Figure figure =
      by_point(plot.y) || !plot.z.empty() ? plot_of_points(archive, columns, plot) : plot_spectra(archive, plot);
  for (Chart& chart : figure) fix_range(chart.x, plot.x_range);
  fix_range(figure[0].y, plot.y_range);
  const Chart& main = figure[0];
  const auto inside = [&](const Dot& dot) {
    return !std::isnan(dot.y) &&
           !(dot.x < main.x.low || dot.x > main.x.high || dot.y < main.y.low || dot.y > main.y.high);
  };
  if (std::ranges::none_of(
          main.curves, [&](const Curve& curve) { return !curve.overlay && std::ranges::any_of(curve.dots, inside); })) {
    warn("no result lies inside the ranges");
  }
  return figure;
}

}  // namespace gwscan
