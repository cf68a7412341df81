#include "plot/ranges.hpp"

#include <algorithm>
#include <cmath>

#include "gwscan/core/error.hpp"

namespace gwscan {
namespace {

void fit(Scale& scale, const Chart& chart, double Dot::*coordinate, double padding) {
  const bool fixed = !std::isnan(scale.low);
  double low = infinity;
  double high = -infinity;
  const auto hold = [&](double value) {
    if (!shows(scale, value)) return;
    low = std::min(low, scale.log ? std::log(value) : value);
    high = std::max(high, scale.log ? std::log(value) : value);
  };
  for (const double value : scale.include) hold(value);
  for (const Curve& curve : chart.curves) {
    for (const Dot& dot : curve.dots) {
      const bool outside = (coordinate == &Dot::y && (dot.x < chart.x.low || dot.x > chart.x.high)) ||
                           (coordinate == &Dot::x && std::isnan(chart.y.low) && dot.y < chart.y.floor);
      if (!curve.overlay && !outside && shows(chart.x, dot.x) && shows(chart.y, dot.y)) hold(dot.*coordinate);
    }
  }
  if (low > high) low = high = 0;
  double margin = padding * (high - low);
  if (high - low <= 1e-9 * std::abs(high)) margin = scale.log || high == 0 ? 1 : 0.1 * std::abs(high);
  const auto value = [&](double position) { return scale.log ? std::exp(position) : position; };
  if (std::isnan(scale.low))
    scale.low = value(std::isnan(scale.high) || value(low) < scale.high ? low - margin : -infinity);
  if (scale.low < scale.floor && !fixed) scale.low = scale.floor;
  if (std::isnan(scale.high)) scale.high = value(high + margin);
}

}  // namespace

bool shows(const Scale& scale, double value) { return std::isfinite(value) && (!scale.log || value > 0); }

double share_of(const Scale& scale, double value) {
  if (!scale.log) return (value - scale.low) / (scale.high - scale.low);
  return (std::log(value) - std::log(scale.low)) / (std::log(scale.high) - std::log(scale.low));
}

double value_at(const Scale& scale, double share) {
  if (!scale.log) return scale.low + share * (scale.high - scale.low);  // Unlike std::lerp, this keeps a NaN.
  return std::exp(std::log(scale.low) + share * (std::log(scale.high) - std::log(scale.low)));
}

void fix_range(Scale& scale, const std::vector<double>& range) {
  if (range.empty()) return;
  if (scale.log && range[0] <= 0) throw InputError("a range on a logarithmic axis must be positive");
  scale.low = range[0];
  scale.high = range[1];
}

Figure with_ranges(Figure figure) {
  for (std::size_t i = figure.size(); i-- > 0;) {
    Chart& chart = figure[i];
    const auto has = [&](Mark mark) {
      return std::ranges::any_of(chart.curves,
                                 [&](const Curve& curve) { return curve.mark == mark && !curve.overlay; });
    };
    if (chart.x.label.empty() && i + 1 < figure.size()) {
      chart.x.low = figure[i + 1].x.low;
      chart.x.high = figure[i + 1].x.high;
    }
    const bool filled = has(Mark::boxes) || has(Mark::area) || has(Mark::hatching);
    const bool dotted = has(Mark::points) || has(Mark::joined_points);
    fit(chart.x, chart, &Dot::x, dotted ? 0.04 : !filled && chart.x.log ? 0.01 : 0);
    fit(chart.y, chart, &Dot::y, filled ? 0 : 0.05);
    if (chart.colour_bar) fit(*chart.colour_bar, chart, &Dot::shade, 0);
  }
  return figure;
}

}  // namespace gwscan
