#include "plot/matplotlib.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/utf8.hpp"
#include "plot/labels.hpp"
#include "plot/ranges.hpp"

namespace gwscan {
namespace {

constexpr std::string_view preamble =
    R"("""A figure from gwscan. Edit draw(), and run: python3 THIS_FILE [picture.pdf]"""
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import LogNorm, Normalize
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline


def region(ax, x, y, **style):
    """Fills the polygons, which NaN separates, as one."""
    corners = np.column_stack([x, y])
    parts = np.split(corners, np.flatnonzero(np.isnan(corners).any(axis=1)))
    parts = [part[~np.isnan(part).any(axis=1)] for part in parts]
    polygons = [Outline(np.vstack([part, part[:1]]), closed=True) for part in parts if len(part) > 2]
    ax.add_patch(PathPatch(Outline.make_compound_path(*polygons), linewidth=0, **style))


def draw(data):
)";

/// Writes the calls of one script, and gathers their data.
class PythonScript {
 public:
  void add_chart(const Chart& chart, std::size_t index, double frame_inches) {
    line("\n    ax = axes[{}]", index);
    line("    ax.set(xlabel={}, xscale=\"{}\", xlim=({:.6g}, {:.6g}),", python_text(chart.x.label), kind_of(chart.x),
         chart.x.low, chart.x.high);
    line("           ylabel={}, yscale=\"{}\", ylim=({:.6g}, {:.6g}))", python_text(chart.y.label), kind_of(chart.y),
         chart.y.low, chart.y.high);
    if (const std::optional<Scale>& bar = chart.colour_bar) {
      line("    shades = plt.cm.ScalarMappable({}({:.6g}, {:.6g}), \"viridis\")", bar->log ? "LogNorm" : "Normalize",
           bar->low, bar->high);
      line("    figure.colorbar(shades, ax=ax, label={})", python_text(bar->label));
    }
    for (const bool behind : {true, false}) {
      for (const Curve& curve : chart.curves) {
        if (curve.overlay == behind && (!curve.colour.empty() || chart.colour_bar)) add_curve(curve, chart);
      }
    }
    for (const auto& [label, x, y, upright] : place_labels(chart, frame_inches)) {
      line("    ax.text({:.3f}, {:.3f}, {}, color=\"{}\", rotation={}, transform=ax.transAxes, **centred)", x, y,
           python_text(label->text), label->colour, upright ? 90 : 0);
    }
    const bool named = std::ranges::any_of(chart.curves, [](const Curve& curve) { return !curve.title.empty(); });
    const std::string title = chart.title.empty() ? "" : ", title=" + python_text(chart.title);
    if (named)
      line("    ax.legend(loc=\"lower left\", bbox_to_anchor=(0, 1), ncol=2, frameon=False, fontsize=\"small\"{})",
           title);
    if (!named && !chart.title.empty())
      line("    ax.set_title({}, loc=\"left\", fontsize=\"medium\")", python_text(chart.title));
  }

  template <typename... Values>
  void line(fmt::format_string<Values...> text, Values&&... values) {
    calls_ += fmt::format(text, std::forward<Values>(values)...) + "\n";
  }

  [[nodiscard]] std::string text() const {
    return fmt::format(R"({}{}    return figure


# Each curve's x, y and, where it has any, its place on the colour bar.
DATA = """
{}"""

if __name__ == "__main__":
    curves = [np.array([row.split() for row in line.split(";")], float) for line in DATA.strip().splitlines()]
    draw(curves).savefig(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_suffix(".pdf"), dpi=150)
)",
                       preamble, calls_, data_);
  }

 private:
  static const char* kind_of(const Scale& scale) { return scale.log ? "log" : "linear"; }

  /// What is filled is cut to the frame, since it may reach to infinity.
  static std::vector<Dot> dots_of(const Curve& curve, const Chart& chart) {
    std::vector<Dot> dots = curve.dots;
    const bool filled = curve.mark == Mark::boxes || curve.mark == Mark::area || curve.mark == Mark::hatching;
    for (Dot& dot : dots) {
      if (filled)
        dot = {std::clamp(dot.x, chart.x.low, chart.x.high), std::clamp(dot.y, chart.y.low, chart.y.high), dot.shade};
      if (!shows(chart.x, dot.x) || !shows(chart.y, dot.y)) dot.x = dot.y = not_a_number;
    }
    return dots;
  }

  /// Returns how the script names them.
  std::string add_data(const std::vector<Dot>& dots, bool shaded) {
    const auto row = [&](double Dot::*member) {
      std::vector<double> values;
      for (const Dot& dot : dots) values.push_back(dot.*member);
      return values.empty() ? "nan" : fmt::format("{:.7g}", fmt::join(values, " "));
    };
    data_ += fmt::format("{};{}{}\n", row(&Dot::x), row(&Dot::y), shaded ? ";" + row(&Dot::shade) : "");
    return fmt::format("data[{}]", curves_++);
  }

  void add_curve(const Curve& curve, const Chart& chart) {
    constexpr std::array dashes{"\"-\"", "\"--\"", "\":\"", "\"-.\"", "(0, (5, 2, 1, 2, 1, 2))"};
    constexpr std::array markers{"\"o\"", "\"s\"", "\"^\"", "\"D\"", "\"v\"", "\"p\"", "\"$◯$\""};
    if (curve.dots.empty() && curve.title.empty()) return;
    const bool shaded = curve.colour.empty();
    const std::string data = add_data(dots_of(curve, chart), shaded);
    const std::string colour =
        shaded ? fmt::format("shades.to_rgba(np.nanmax({}[2]))", data) : '"' + curve.colour + '"';
    const std::string rest = fmt::format(
        "zorder={:g}{}{}", 1 + 1e-4 * static_cast<double>(curves_),
        curve.opacity < 1 ? fmt::format(", alpha={:g}", curve.opacity) : "",
        curve.title.empty() ? "" : ", label=" + python_text((curve.title[0] == '\\' ? " " : "") + curve.title));
    const char* marker = markers.at(curve.pattern % markers.size());
    const auto width = [&](double usual) { return std::isnan(curve.width) ? usual : curve.width; };
    if (curve.mark == Mark::area) {
      line("    region(ax, *{}[:2], facecolor={}, {})", data, colour, rest);
    } else if (curve.mark == Mark::hatching) {
      line("    region(ax, *{}[:2], fill=False, hatch=\"////\", edgecolor={}, {})", data, colour, rest);
    } else if (curve.mark == Mark::boxes) {
      line("    x, y = {}[:2]", data);
      line("    ax.bar(x[::2], y[1::2] - y[::2], x[1::2] - x[::2], y[::2], align=\"edge\", color={}, {})",
           shaded ? fmt::format("shades.to_rgba({}[2, ::2])", data) : colour, rest);
    } else if (curve.mark == Mark::points) {
      line("    ax.scatter(*{}[:2], s={:.3g}, marker={}, color={}, {})", data, 14 * square(width(1)), marker,
           shaded ? fmt::format("shades.to_rgba({}[2])", data) : colour, rest);
    } else {
      line("    ax.plot(*{}[:2], color={}, linestyle={}, linewidth={:.2g}, {}{})", data, colour,
           curve.mark == Mark::line ? dashes.at(curve.pattern % dashes.size()) : dashes[0], 0.8 * width(1.6),
           curve.mark == Mark::line ? "" : fmt::format("marker={}, markersize=3, ", marker), rest);
    }
  }

  std::string calls_;
  std::string data_;
  std::size_t curves_ = 0;
};

}  // namespace

std::string python_text(std::string_view markup) {
  std::string text = "\"";
  const auto add = [&](char c) {
    if (c == '$') text += "\\\\";
    text += static_cast<unsigned char>(c) < ' ' ? fmt::format("\\x{:02x}", c)
            : c == '\\' || c == '"'             ? std::string{'\\', c}
                                                : std::string{c};
  };
  for (std::size_t i = 0; i < markup.size(); ++i) {
    const char c = markup[i];
    if (c == '\\' && i + 1 < markup.size()) {
      add(markup[++i]);
    } else if ((c == '_' || c == '^') && i + 1 < markup.size()) {
      // What is raised or lowered is a group, or one character with all its bytes.
      const bool group = markup[i + 1] == '{';
      std::size_t end = group ? std::min(markup.find('}', i), markup.size()) : i + 2;
      while (!group && end < markup.size() && continues_character(markup[end])) ++end;
      const std::size_t from = i + (group ? 2 : 1);
      text += fmt::format("${}{{\\\\mathdefault{{{}}}}}$", c, markup.substr(from, end - from));
      i = group ? end : end - 1;
    } else if (c != '@') {
      add(c);
    }
  }
  return text + '"';
}

std::string matplotlib_script(const Figure& figure, const Page& page) {
  constexpr double around_chart = 1.3;  // In inches, for its legend and its axis.
  constexpr double frame_share = 0.8;
  std::vector<double> heights;
  double height = 0;
  for (const Chart& chart : figure)
    height += (heights.emplace_back(chart.height_inches) + around_chart) * page.width / Page{}.width;
  PythonScript script;
  script.line("    plt.rcParams.update({{\"font.size\": {:g}, \"axes.axisbelow\": False}})", page.font_size);
  script.line("    centred = dict(ha=\"center\", va=\"center\", fontsize=\"small\")");
  script.line("    figure = plt.figure(figsize=({:g}, {:.3g}), constrained_layout=True)", page.width,
              std::isnan(page.height) ? height : page.height);
  script.line("    axes = figure.subplots({}, squeeze=False, gridspec_kw={{\"height_ratios\": [{:g}]}})[:, 0]",
              figure.size(), fmt::join(heights, ", "));
  for (std::size_t index = 0; const Chart& chart : with_ranges(figure))
    script.add_chart(chart, index++, frame_share * page.width);
  return script.text();
}

}  // namespace gwscan
