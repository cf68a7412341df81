#include "plot/gnuplot_script.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "gwscan/core/error.hpp"
#include "plot/gnuplot_curves.hpp"
#include "plot/labels.hpp"
#include "plot/markup.hpp"
#include "plot/ranges.hpp"

namespace gwscan {
namespace {

// In inches, on a page that is scaled until its text has 10 points.
constexpr double left_margin = 1.05;
constexpr double key_row = 0.21;
constexpr double character = 0.085;

/// The least of 1, 2, 5, 10, 20 ... times a power of ten that is not below `least`.
double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

/// At most about `most` labelled tics. gnuplot's own would crowd a small panel, and leave a short log axis bare.
std::string tics(const Scale& scale, double most, bool labelled) {
  if (!scale.log) return fmt::format("{:e}", round_step((scale.high - scale.low) / most));
  const double decades = std::log10(scale.high) - std::log10(scale.low);
  const auto stride = static_cast<int>(std::max(1.0, round_step(decades / most)));
  std::vector<std::string> marks;
  for (auto power = static_cast<int>(std::floor(std::log10(scale.low))); power <= std::log10(scale.high); ++power) {
    for (int digit = 1; digit < (decades < 8 ? 10 : 2); ++digit) {
      const double value = digit * std::pow(10, power);
      const bool major = digit == 1 ? power % stride == 0 : decades < 2 && (digit == 2 || digit == 5);
      const std::string label = decades < 2 ? number_markup(value) : "10^{" + number_markup(power) + "}";
      if (major || stride <= 5)
        marks.push_back(fmt::format("{} {:e} {}", string_of(major && labelled ? label : ""), value, major ? 0 : 1));
    }
  }
  return fmt::format("({})", fmt::join(marks, ", "));
}

std::string axis(std::string_view name, const Scale& scale, double most_tics, bool labelled = true) {
  return fmt::format(
      "unset logscale {0}\nset {0}range [{1:.12e}:{2:.12e}]\n{3}set {0}tics {4}\nunset m{0}tics\nset format {0} "
      "'{5}'\n",
      name, scale.low, scale.high, scale.log ? fmt::format("set logscale {}\n", name) : "",
      tics(scale, most_tics, labelled), labelled ? "%h" : "");
}

/// The labels of the vertical scales stand at fixed places, so that those of stacked charts line up.
std::string scales_of(const Chart& chart, double page_width) {
  const double most_tics = 2.5 + 1.6 * chart.height_inches;
  const auto label = [&](const Scale& scale, double inches) {
    return fmt::format("set label {} at screen {}, graph 0.5 center rotate by 90\n", string_of(scale.label),
                       inches / page_width);
  };
  std::string text = axis("x", chart.x, 1.4 * page_width - 1.8, !chart.x.label.empty()) + axis("y", chart.y, most_tics);
  text += fmt::format("set xlabel {}\nunset label\n{}", string_of(chart.x.label), label(chart.y, 0.18));
  return chart.colour_bar ? text + axis("cb", *chart.colour_bar, most_tics) + label(*chart.colour_bar, page_width - 0.2)
                          : text;
}

/// The key stands above its chart, where it can hide nothing.
struct KeyShape {
  std::size_t rows;
  std::size_t columns;
};

KeyShape key_shape(const Chart& chart, double page_width) {
  std::size_t entries = 0;
  std::size_t longest = 0;
  for (const Curve& curve : chart.curves) {
    entries += curve.title.empty() ? 0 : 1;
    longest = std::max(longest, shown_length(curve.title));
  }
  const auto columns = std::max<std::size_t>(
      1, static_cast<std::size_t>((page_width - left_margin) / (character * static_cast<double>(longest + 7))));
  return {(entries + columns - 1) / columns, columns};
}

/// gnuplot fills a key column by column only up to the height of its chart, and then spills over the page's edge.
std::string key_stacking(const Chart& chart, double page_width) {
  const auto [rows, columns] = key_shape(chart, page_width);
  return key_row * static_cast<double>(rows + 1) > chart.height_inches
             ? fmt::format("horizontal maxcols {} maxrows auto", columns)
             : fmt::format("vertical maxrows {} maxcols auto", std::max<std::size_t>(1, rows));
}

double title_space(const Chart& chart) { return chart.title.empty() ? 0 : 0.26; }
double space_above(const Chart& chart, double page_width) {
  return 0.14 + title_space(chart) + key_row * static_cast<double>(key_shape(chart, page_width).rows);
}
double space_below(const Chart& chart) { return chart.x.label.empty() ? 0 : 0.65; }

std::string labels_of(const Chart& chart, double page_width, double frame_width, std::string_view type) {
  std::string text;
  for (const auto& [label, x, y, upright] : place_labels(chart, frame_width)) {
    text += fmt::format(
        "set label {} at graph {:.4f}, graph {:.4f} center rotate by {} front font 'Sans,{}' textcolor rgb '{}'\n",
        string_of(label->text), x, y, upright ? 90 : 0, type == "svg" ? 11 : 8.5, label->colour);
  }
  if (chart.title.empty()) return text;
  return text + fmt::format("set label {} at graph 0, graph {} left\n", string_of(chart.title),
                            1 + (space_above(chart, page_width) - 0.16) / chart.height_inches);
}

std::string terminal(std::string_view type, double width, double height, double scale) {
  if (type == "pdf")
    return fmt::format("pdfcairo size {:g}in,{:g}in font 'Sans,10' fontscale {:g}", scale * width, scale * height,
                       0.75 * scale);
  if (type == "svg")
    return fmt::format("svg size {:.0f},{:.0f} font 'Sans,13' fontscale {:g} background 'white'", 100 * scale * width,
                       100 * scale * height, scale);
  return fmt::format("pngcairo size {:.0f},{:.0f} font 'Sans,10' fontscale {:g} linewidth 1.5 pointscale 2",
                     150 * scale * width, 150 * scale * height, 1.56 * scale);
}

/// Gives the charts the room that the page has for them. Returns its height.
double fit_to_page(Figure& figure, double page_width, double wanted_height) {
  constexpr double least_chart = 0.6;
  double around = 0;
  double charts = 0;
  for (const Chart& chart : figure) {
    around += space_above(chart, page_width) + space_below(chart);
    charts += chart.height_inches;
  }
  const double room = std::isnan(wanted_height) ? charts * page_width / Page{}.width : wanted_height - around;
  if (room < least_chart * static_cast<double>(figure.size()) || page_width < 3 * left_margin)
    throw InputError("the text leaves no room for the chart; give a larger --size, or a smaller --font-size");
  for (Chart& chart : figure) chart.height_inches *= room / charts;
  return around + room;
}

}  // namespace

std::string gnuplot_script(const Figure& whole, std::string_view type, const Page& page) {
  const double scale = page.font_size / Page{}.font_size;
  const double page_width = page.width / scale;
  Figure figure = whole;
  const double height = fit_to_page(figure, page_width, page.height / scale);
  std::string script = fmt::format(
      "set encoding utf8\nset minussign\nset terminal {} enhanced\nset multiplot\nset tics front\nset clip two\n"
      "set palette defined (0 '#440154', 1 '#414487', 2 '#2a788e', 3 '#22a884', 4 '#7ad151', 5 '#e0d020')\n",
      terminal(type, page_width, height, scale));
  const bool bars = std::ranges::any_of(figure, [](const Chart& chart) { return chart.colour_bar.has_value(); });
  const double right = 1 - (bars ? 1.35 : 0.35) / page_width;
  double top = height;
  for (Chart& chart : with_ranges(figure)) {
    for (Scale* each : {&chart.x, &chart.y, chart.colour_bar ? &*chart.colour_bar : &chart.y})
      each->log = each->log && each->high > 5 * each->low;
    script += fmt::format("set key at screen {},{} left top {} Left reverse samplen 2.5 spacing {}\n",
                          left_margin / page_width - 0.015, (top - 0.05 - title_space(chart)) / height,
                          key_stacking(chart, page_width), type == "svg" ? 1 : 1.15);
    top -= space_above(chart, page_width);
    script += fmt::format("set margins screen {}, screen {}, screen {}, screen {}\n", left_margin / page_width, right,
                          (top - chart.height_inches) / height, top / height);
    script += scales_of(chart, page_width) + labels_of(chart, page_width, right * page_width - left_margin, type) +
              plot_command(chart);
    top -= chart.height_inches + space_below(chart);
  }
  return script + "unset multiplot\n";
}

}  // namespace gwscan
