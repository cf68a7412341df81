#include <algorithm>
#include <cmath>
#include <optional>

#include "plot/charts.hpp"
#include "plot/markup.hpp"
#include "plot/snr_contours.hpp"

namespace gwscan {
namespace {

constexpr std::size_t most_series = 200;
constexpr std::size_t most_named_series = 10;  // Of more, only the models are told apart.

/// The edges of the cell about `value`, halfway to its neighbours.
std::pair<double, double> cell_around(const std::set<double>& grid, double value, bool log) {
  const auto here = grid.find(value);
  const auto place = [&](double each) { return log ? std::log(each) : each; };
  const double below = here == grid.begin() ? not_a_number : place(value) - place(*std::prev(here));
  const double above = std::next(here) == grid.end() ? below : place(*std::next(here)) - place(value);
  const double from = place(value) - (std::isnan(below) ? above : below) / 2;
  const double to = place(value) + above / 2;
  return log ? std::pair(std::exp(from), std::exp(to)) : std::pair(from, to);
}

/// Cells where the points form a grid, and otherwise dots.
Curve map_of(const Group& group, const Chart& chart) {
  std::set<double> xs;
  std::set<double> ys;
  for (const Dot& dot : group.dots) {
    xs.insert(dot.x);
    ys.insert(dot.y);
  }
  if (std::min(xs.size(), ys.size()) < 2 || xs.size() * ys.size() > 2 * group.dots.size())
    return {group.title, group.dots, Mark::points};
  Curve curve{.title = group.title, .mark = Mark::boxes};
  for (const Dot& dot : group.dots) {
    const auto [left, right] = cell_around(xs, dot.x, chart.x.log);
    const auto [bottom, top] = cell_around(ys, dot.y, chart.y.log);
    curve.dots.insert(curve.dots.end(), {{left, bottom, dot.shade}, {right, top, dot.shade}});
  }
  return curve;
}

void add_series(Chart& chart, const Group& group, std::size_t index, bool shaded) {
  const std::size_t pattern = index + index / series_colour_count;  // A colour comes back with another mark.
  if (group.scattered) {
    chart.curves.push_back({group.title, group.dots, Mark::points, shaded ? "" : series_colour(index), pattern});
    return;
  }
  const Mark mark = group.dots.size() > 60 && !shaded ? Mark::line : Mark::joined_points;
  chart.curves.push_back({group.title, group.dots, mark, series_colour(index), pattern});
  if (shaded) chart.curves.push_back({"", group.dots, Mark::points, "", pattern});
}

/// Each is a thin line in the colour of its model, which the legend names once.
void add_many_series(Chart& chart, const std::vector<Group>& groups, bool shaded) {
  std::vector<std::string> models;
  for (const Group& group : groups) {
    const auto model = static_cast<std::size_t>(std::ranges::find(models, group.model) - models.begin());
    const bool first = model == models.size();
    if (first) models.push_back(group.model);
    const std::string title = first && model < 3 * series_colour_count ? literal(group.model) : "";
    chart.curves.push_back({title, group.dots, group.scattered ? Mark::points : Mark::line, series_colour(model),
                            model / series_colour_count, false, 0.8});
    if (shaded) chart.curves.push_back({"", group.dots, Mark::points, "", 0, false, 0.4});
  }
}

/// Where a spectrum ends below a band the SNR is 0. It takes the lowest colour, so that the scale stays logarithmic.
void lift_zeros(std::vector<Group>& groups) {
  double least = infinity;
  for (const double shade : coordinates(groups, &Dot::shade)) least = shade > 0 ? std::min(least, shade) : least;
  for (Group& group : groups) {
    for (Dot& dot : group.dots) dot.shade = dot.shade == 0 && std::isfinite(least) ? least : dot.shade;
  }
}

/// The column that was asked for, or else the running input if it is on no axis. Null for none.
const Column* shade_column(const Columns& columns, const Plot& plot, const std::set<std::string>& running) {
  if (!plot.z.empty() || !plot.colour_by.empty())
    return &number_column(columns, plot.z.empty() ? plot.colour_by : plot.z);
  const bool shown = running.contains(columns.find(plot.x).name) || running.contains(columns.find(plot.y).name);
  return running.empty() || shown ? nullptr : &number_column(columns, *running.begin());
}

}  // namespace

Figure plot_points(const ArchiveReader& archive, const Columns& columns, const Plot& plot) {
  const bool map = !plot.z.empty();
  const Column& x = number_column(columns, plot.x);
  const Column& y = number_column(columns, plot.y);
  const Grouping grouping(archive, columns, plot.where, x, y, map ? 2 : 1);
  const Column* shade = shade_column(columns, plot, grouping.running_inputs());
  std::optional<SnrContours> contours;
  if (!plot.snr_levels.empty()) contours.emplace(columns, plot);
  std::vector<Group> groups = grouping.gather(
      [&](const Row& row, Dot& dot, std::vector<double>& extras) {
        dot.shade = shade != nullptr ? shade->value(row) : 0;
        if (contours) contours->read(row, extras);
        return row.point->observables.status == Status::ok && (!map || std::isfinite(dot.shade));
      },
      map ? most_maps : most_series);
  Chart chart{.x = scale_for(symbol(x.name), coordinates(groups, &Dot::x)),
              .y = scale_for(symbol(y.name), coordinates(groups, &Dot::y))};
  if (shade != nullptr) {
    if (shade->key.starts_with("snr_") || shade->key.starts_with("margin")) lift_zeros(groups);
    chart.colour_bar = scale_for(symbol(shade->name), coordinates(groups, &Dot::shade));
    chart.colour_bar->include = coordinates(groups, &Dot::shade);
  }
  Figure figure(map ? groups.size() : 1, chart);
  const bool many = !map && groups.size() > most_named_series;
  if (many) add_many_series(figure[0], groups, shade != nullptr);
  for (std::size_t i = 0; i < groups.size() && !many; ++i) {
    if (!map) {
      add_series(figure[0], groups[i], i, shade != nullptr);
      continue;
    }
    figure[i].curves = {map_of(groups[i], chart)};
    figure[i].height_inches = groups.size() > 1 ? 2.6 : chart.height_inches;
    if (contours) contours->draw(figure[i], groups[i], Surface(groups[i], chart));
  }
  std::vector<Limits> sets = plot.criteria.more_limits;
  sets.insert(sets.begin(), columns.judge().limits());
  if (x.name == "n_s" && y.name == "r") add_cmb_bounds(figure[0], sets);
  return figure;
}

}  // namespace gwscan
