#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "gwscan/core/text.hpp"
#include "plot/charts.hpp"
#include "plot/markup.hpp"
#include "plot/ranges.hpp"
#include "plot/snr_contours.hpp"
#include "scan/cautions.hpp"

namespace gwscan {
namespace {

constexpr const char* paper_colour = "#ffffff";
constexpr const char* seen_colour = "#fff2a8";
constexpr const char* unsure_colour = "#e6e6e6";
constexpr const char* void_colour = "#c8c8c8";

/// One side of a cut.
struct Exclusion {
  std::string name;
  std::string title;
  std::string colour;
  std::vector<double> field;  ///< Positive where a point is excluded.
};

bool any_positive(const std::vector<double>& field) {
  return std::ranges::any_of(field, [](double value) { return value > 0; });
}

Curve area(std::vector<Dot> dots, std::string colour, std::string title = "", double opacity = 1) {
  return {.title = std::move(title),
          .dots = std::move(dots),
          .mark = Mark::area,
          .colour = std::move(colour),
          .opacity = opacity};
}

/// One panel. A point's extras are each detector's SNR, its value for each cut, and a positive number if it would
/// fragment. Its shade is `allowed`.
class AllowedMap {
 public:
  AllowedMap(const Group& group, Chart frame, const Limits& limits, const SnrContours& contours)
      : group_(group), chart_(std::move(frame)), limits_(limits), contours_(contours), surface_(group, chart_) {
    for (std::size_t i = 0; i < limits.cuts.size(); ++i) {
      add_exclusion(i, limits.cuts[i].low, -1);
      add_exclusion(i, limits.cuts[i].high, 1);
    }
  }

  [[nodiscard]] bool is_whole() const { return surface_.is_whole(); }

  Chart draw() {
    surface_.is_whole() ? draw_regions() : draw_dots();
    mark_fragments();
    contours_.draw(chart_, group_, surface_);
    if (surface_.is_whole()) cover_unknown();
    return chart_;
  }

 private:
  void add_exclusion(std::size_t index, double limit, double sign) {
    constexpr std::array colours{"#0066aa", "#c22f55", "#7442b0", "#14805a", "#c85200", "#5d4037", "#008899"};
    if (std::isinf(limit)) return;
    const Cut& cut = limits_.cuts[index];
    const std::string quantity = cut.cause == "lvk" ? "Ω_{GW}(25 Hz)" : symbol(cut.key);
    Exclusion side{cut.cause == "lvk"     ? "LVK"
                   : cut.cause == "joint" ? "n_s and r"
                   : cut.cause == "bbn"   ? "BBN"
                   : cut.cause == "pbh"   ? "black holes"
                                          : quantity + (sign > 0 ? " too high" : " too low"),
                   fmt::format("excluded: {} {} {}", quantity, sign > 0 ? ">" : "<", number_markup(limit)),
                   colours.at(index % colours.size())};
    for (const std::vector<double>& extras : group_.extras) {
      const double value = std::clamp(extras[contours_.size() + index], -1e300, 1e300);
      side.field.push_back(sign * (value > 0 && limit > 0 ? std::log(value) - std::log(limit) : value - limit));
    }
    if (any_positive(side.field)) exclusions_.push_back(std::move(side));
  }

  [[nodiscard]] std::string allowed_title() const { return "allowed by " + literal(limits_.name); }
  [[nodiscard]] std::string seen_title() const {
    return "allowed, " + contours_.quantity() + " > " + number_markup(contours_.lowest_level());
  }

  [[nodiscard]] std::vector<bool> allowed_and_seen() const {
    std::vector<bool> seen(group_.dots.size());
    for (std::size_t detector = 0; detector < contours_.size(); ++detector) {
      const std::vector<double> field = contours_.field(group_, detector);
      for (std::size_t i = 0; i < seen.size(); ++i) seen[i] = seen[i] || (field[i] > 0 && group_.dots[i].shade == 1);
    }
    return seen;
  }

  [[nodiscard]] std::string unsure_title() const { return "allowed, " + contours_.quantity() + " unknown"; }

  /// Positive where a point is allowed, no detector is known to see it, and one might.
  [[nodiscard]] std::vector<double> unsure() const {
    const std::vector<bool> seen = allowed_and_seen();
    std::vector<double> field;
    for (std::size_t i = 0; i < seen.size(); ++i) {
      const bool missing = std::ranges::any_of(std::span(group_.extras[i]).first(contours_.size()),
                                               [](double value) { return std::isnan(value); });
      field.push_back(missing && !seen[i] && group_.dots[i].shade == 1 ? 1 : -1);
    }
    return field;
  }

  /// A region's name goes where no other region lies, if there is such a place.
  [[nodiscard]] Label label_of(const Exclusion& side) const {
    std::vector<bool> inside;
    std::vector<bool> alone;
    for (std::size_t i = 0; i < side.field.size(); ++i) {
      const Dot& dot = group_.dots[i];
      const bool cut_off =
          dot.x < chart_.x.low || dot.x > chart_.x.high || dot.y < chart_.y.low || dot.y > chart_.y.high;
      inside.push_back(side.field[i] > 0 && !cut_off);
      alone.push_back(inside[i] && std::ranges::count_if(
                                       exclusions_, [&](const Exclusion& each) { return each.field[i] > 0; }) == 1);
    }
    const bool roomy = 10 * std::ranges::count(alone, true) > std::ranges::count(inside, true);
    return {side.name, side.colour, surface_.from_centre(roomy ? alone : inside), true};
  }

  /// From the back: grey for no points, white for the scan, yellow for a signal, and then what takes that away again.
  void draw_regions() {
    std::vector<Curve>& curves = chart_.curves;
    curves.push_back({"", {{-infinity, -infinity}, {infinity, infinity}}, Mark::boxes, void_colour, 0, true});
    curves.push_back(
        area(surface_.above_zero(std::vector(group_.dots.size(), 1.0)).area, paper_colour, allowed_title()));
    if (const std::vector<double> field = unsure(); any_positive(field))
      curves.push_back(area(surface_.above_zero(field).area, unsure_colour, unsure_title()));
    for (std::size_t i = 0; i < contours_.size(); ++i)
      curves.push_back(area(surface_.above_zero(contours_.field(group_, i)).area, seen_colour));
    if (std::ranges::count(allowed_and_seen(), true) > 0) curves.push_back(area({}, seen_colour, seen_title()));
    std::vector<Mesh::Region> regions;
    for (const Exclusion& side : exclusions_) {
      curves.push_back(area(regions.emplace_back(surface_.above_zero(side.field)).area, paper_colour));
    }
    for (std::size_t i = 0; const Exclusion& side : exclusions_) {
      curves.push_back(area(regions[i].area, side.colour, side.title, 0.22));
      curves.push_back({.dots = regions[i++].contour, .colour = side.colour, .width = 0.7});
      chart_.labels.push_back(label_of(side));
    }
  }

  /// Hatching, or a ring round each dot.
  void mark_fragments() {
    constexpr std::size_t ring = 6;
    std::vector<double> field;
    Curve marks{"the inflaton fragments", {}, Mark::points, "#444444", ring};
    for (std::size_t i = 0; i < group_.dots.size(); ++i) {
      if (field.emplace_back(group_.extras[i].back()) > 0) marks.dots.push_back(group_.dots[i]);
    }
    if (marks.dots.empty()) return;
    marks.width = 1.7 * dot_size();
    chart_.curves.push_back(surface_.is_whole()
                                ? Curve{marks.title, surface_.above_zero(field).area, Mark::hatching, marks.colour}
                                : marks);
  }

  [[nodiscard]] double dot_size() const {
    return std::clamp(25 / std::sqrt(static_cast<double>(group_.dots.size())), 0.25, 1.2);
  }

  void cover_unknown() {
    std::vector<double> unknown;
    for (const Dot& dot : group_.dots) unknown.push_back(std::isnan(dot.shade) ? 1 : -1);
    chart_.curves.push_back(area(surface_.above_zero(unknown).area, void_colour,
                                 any_positive(unknown) || !surface_.fills_frame() ? "no result" : ""));
  }

  /// A point that several cuts exclude shows the first.
  void draw_dots() {
    const double size = dot_size();
    std::vector<Curve> layers{{"no result", {}, Mark::points, void_colour, 0, false, size}};
    for (const Exclusion& side : exclusions_)
      layers.push_back({side.title, {}, Mark::points, side.colour, layers.size(), false, size, 0.45});
    layers.push_back({allowed_title(), {}, Mark::points, "#000000", 0, false, size});
    layers.push_back({seen_title(), {}, Mark::points, "#11a011", 3, false, 1.6 * size});
    layers.push_back({unsure_title(), {}, Mark::points, "#777777", 1, false, size});
    const std::vector<double> unsure_field = unsure();
    const std::vector<bool> seen = allowed_and_seen();
    for (std::size_t i = 0; const Dot& dot : group_.dots) {
      const auto cause = std::ranges::find_if(exclusions_, [&](const Exclusion& side) { return side.field[i] > 0; });
      const auto layer = static_cast<std::size_t>(1 + (cause - exclusions_.begin()));
      layers[std::isnan(dot.shade) ? 0
             : seen[i]             ? layer + 1
             : unsure_field[i] > 0 ? layer + 2
                                   : layer]
          .dots.push_back(dot);
      ++i;
    }
    std::erase_if(layers, [&](const Curve& layer) { return layer.dots.empty() && layer.title != allowed_title(); });
    chart_.curves.insert(chart_.curves.end(), layers.begin(), layers.end());
  }

  const Group& group_;
  Chart chart_;
  const Limits& limits_;
  const SnrContours& contours_;
  Surface surface_;
  std::vector<Exclusion> exclusions_;
};

}  // namespace

Figure plot_allowed(const ArchiveReader& archive, const Columns& columns, const Plot& plot) {
  const Column& x = number_column(columns, plot.x);
  const Column& y = number_column(columns, plot.y);
  const Column& allowed = columns.ours("allowed");
  const SnrContours contours(columns, plot);
  const std::vector<Group> groups =
      Grouping(archive, columns, plot.where, x, y, 2)
          .gather(
              [&](const Row& row, Dot& dot, std::vector<double>& extras) {
                dot.shade = allowed.value(row);
                contours.read(row, extras);
                std::ranges::copy(columns.judge().verdict(row).values, std::back_inserter(extras));
                extras.push_back(warns_of_fragments(cautions_of(archive.schema(), *row.point)) ? 1 : -1);
                return true;
              },
              most_maps);
  Chart frame{.x = scale_for(symbol(x.name), coordinates(groups, &Dot::x)),
              .y = scale_for(symbol(y.name), coordinates(groups, &Dot::y)),
              .height_inches = groups.size() > 1 ? 3.2 : 4.4};
  fix_range(frame.x, plot.x_range);
  fix_range(frame.y, plot.y_range);
  Figure figure;
  bool whole = true;
  for (const Group& group : groups) {
    if (groups.size() > 1) frame.title = group.title;
    AllowedMap map(group, frame, columns.judge().limits(), contours);
    figure.push_back(map.draw());
    whole = whole && map.is_whole();
  }
  if (!whole)
    say("the points form no single surface over these axes, so each is a dot, and a contour is that of the highest SNR "
        "nearby");
  return figure;
}

}  // namespace gwscan
