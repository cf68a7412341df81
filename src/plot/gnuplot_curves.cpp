#include "plot/gnuplot_curves.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "plot/ranges.hpp"

namespace gwscan {
namespace {

/// A lone dot between gaps would not show in a line.
std::vector<Dot> lone_dots(const Curve& curve, const Chart& chart) {
  const auto shown = [&](std::size_t i) {
    return i < curve.dots.size() && shows(chart.x, curve.dots[i].x) && shows(chart.y, curve.dots[i].y);
  };
  std::vector<Dot> lone;
  for (std::size_t i = 0; i < curve.dots.size(); ++i) {
    if (shown(i) && !shown(i - 1) && !shown(i + 1)) lone.push_back(curve.dots[i]);
  }
  return lone;
}

/// Keeps the lowest and highest dot of each sliver of the picture, since cairo takes very long over a dense line.
Curve thinned(Curve curve, const Scale& x) {
  constexpr double slivers = 2000;
  if (curve.mark != Mark::line || curve.dots.size() < 10 * static_cast<std::size_t>(slivers)) return curve;
  const auto sliver = [&](const Dot& dot) {
    return std::isnan(dot.y) ? not_a_number : std::floor(slivers * share_of(x, dot.x));
  };
  std::vector<Dot> kept;
  for (auto from = curve.dots.begin(); from != curve.dots.end();) {
    const auto to =
        std::find_if(from + 1, curve.dots.end(), [&](const Dot& dot) { return sliver(dot) != sliver(*from); });
    const auto [low, high] = std::ranges::minmax_element(from, to, {}, &Dot::y);
    kept.insert(kept.end(), {*std::min(low, high), *std::max(low, high)});
    from = to;
  }
  curve.dots = std::move(kept);
  return curve;
}

std::string data_of(const Curve& curve, const Chart& chart) {
  std::string text;
  const auto x = [&](const Dot& dot) { return std::clamp(dot.x, chart.x.low, chart.x.high); };
  const auto y = [&](const Dot& dot) { return std::clamp(dot.y, chart.y.low, chart.y.high); };
  for (std::size_t i = 0; i < curve.dots.size(); i += curve.mark == Mark::boxes ? 2 : 1) {
    const Dot& dot = curve.dots[i];
    const double shade = curve.colour.empty() ? dot.shade : 1;
    if (curve.colour.empty() && !(chart.colour_bar && shows(*chart.colour_bar, shade))) continue;
    if (curve.mark == Mark::boxes) {
      text += fmt::format("{} {} {} {} {}\n", x(dot), y(dot), shade, x(curve.dots[i + 1]), y(curve.dots[i + 1]));
    } else if (shows(chart.x, dot.x) && shows(chart.y, dot.y)) {
      text += fmt::format("{:.9g} {:.9g} {}\n", dot.x, dot.y, shade);
    } else if (!text.empty() && !text.ends_with("\n\n")) {
      text += '\n';
    }
  }
  return text;
}

/// With a shade for each dot, gnuplot starts the dashes anew at each, and a dense line comes out solid.
bool has_one_shade(const Curve& curve) {
  const auto differ = [](const Dot& a, const Dot& b) { return a.shade != b.shade; };
  return curve.mark == Mark::line && !curve.dots.empty() &&
         std::ranges::adjacent_find(curve.dots, differ) == curve.dots.end();
}

std::string colour_of(const Curve& curve, const Chart& chart) {
  if (!curve.colour.empty() && (curve.mark == Mark::points || (curve.mark == Mark::line && curve.opacity < 1)))
    return fmt::format("lc rgb '#{:02x}{}'", std::lround(255 * (1 - curve.opacity)), curve.colour.substr(1));
  if (!curve.colour.empty()) return fmt::format("lc rgb '{}'", curve.colour);
  if (!has_one_shade(curve) || !chart.colour_bar) return "lc palette";
  return fmt::format("lc palette frac {:.6f}", std::clamp(share_of(*chart.colour_bar, curve.dots[0].shade), 0.0, 1.0));
}

std::string style_of(const Curve& curve, const Chart& chart) {
  constexpr std::array dashes{"solid", "(14,8)", "(3,6)", "(16,6,3,6)", "(16,6,3,6,3,6)"};
  constexpr std::array shapes{7, 5, 9, 13, 11, 15, 6};
  const std::string colour = colour_of(curve, chart);
  const auto width = [&](double usual) { return std::isnan(curve.width) ? usual : curve.width; };
  const std::string point = fmt::format("pt {} ps {:.2f}", shapes.at(curve.pattern % shapes.size()), 0.6 * width(1));
  const std::string fill =
      curve.opacity < 1 ? fmt::format("fs transparent solid {} noborder", curve.opacity) : "fs solid 1 noborder";
  if (curve.mark == Mark::hatching) return "with filledcurves closed fs transparent pattern 4 noborder " + colour;
  if (curve.mark == Mark::area) return fmt::format("with filledcurves closed {} {}", fill, colour);
  if (curve.mark == Mark::boxes)
    return fmt::format("with boxxyerror {} {}", curve.opacity < 1 ? fill : "fs solid 1 border lw 0.3", colour);
  if (curve.mark == Mark::points) return fmt::format("with points {} {}", point, colour);
  if (curve.mark == Mark::joined_points) return fmt::format("with linespoints lw 1.5 {} {}", point, colour);
  return fmt::format("with lines lw {} dt {} {}", width(curve.dots.size() > 3000 ? 0.8 : 1.6),
                     dashes.at(curve.pattern % dashes.size()), colour);
}

/// An area has a frame here, so that a white one shows.
std::string key_entry(const Curve& curve, const Chart& chart) {
  const Curve sample{.mark = curve.mark,
                     .colour = curve.colour.empty() ? "#555555" : curve.colour,
                     .pattern = curve.pattern,
                     .opacity = curve.opacity};
  const std::string style =
      curve.mark != Mark::area
          ? style_of(sample, chart)
          : fmt::format("with boxxyerror fs transparent solid {} border lc rgb '#777777' lw 0.5 fc rgb '{}'",
                        curve.opacity, curve.colour);
  return fmt::format("keyentry {} title {}", style, string_of(curve.title));
}

}  // namespace

/// All ASCII but letters and spaces is an octal escape of three digits.
/// Before 6.0.5, gnuplot reads a fourth digit after a leading 0, so no plain digit may follow an escape.
std::string string_of(std::string_view markup) {
  std::string text = "\"";
  for (const char c : markup) {
    const bool plain = static_cast<unsigned char>(c) >= 0x80 || c == ' ' || ('a' <= (c | 0x20) && (c | 0x20) <= 'z');
    text += plain ? std::string(1, c) : fmt::format("\\{:03o}", static_cast<int>(c));
  }
  return text + '"';
}

std::string plot_command(const Chart& chart) {
  std::vector<std::string> parts;
  std::string data;
  const auto draw = [&](const Curve& curve) {
    const std::string rows = data_of(curve, chart);
    if (rows.empty()) return;
    parts.push_back(fmt::format("'-' using {}{} notitle {}", curve.mark == Mark::boxes ? "1:2:1:4:2:5" : "1:2",
                                curve.colour.empty() && !has_one_shade(curve) ? ":3" : "", style_of(curve, chart)));
    data += rows + "e\n";
  };
  for (const bool behind : {true, false}) {
    for (const Curve& curve : chart.curves) {
      if (curve.overlay != behind) continue;
      draw(thinned(curve, chart.x));
      if (curve.mark == Mark::line) draw({"", lone_dots(curve, chart), Mark::points, curve.colour});
    }
  }
  for (const Curve& curve : chart.curves) {
    if (!curve.title.empty()) parts.push_back(key_entry(curve, chart));
  }
  return fmt::format("plot {}\n{}", parts.empty() ? "NaN notitle" : fmt::format("{}", fmt::join(parts, ", ")), data);
}

}  // namespace gwscan
