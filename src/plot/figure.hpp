#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "gwscan/core/units.hpp"

// A picture, as data. All its text is markup.

namespace gwscan {

struct Scale {
  std::string label;
  bool log = false;
  double low = not_a_number;  ///< NaN to fit the curves.
  double high = not_a_number;
  std::vector<double> include = {};  ///< More values that a fitted range must hold.
  double floor = -infinity;          ///< A fitted range goes no lower. On y, what it hides takes no room on x.
};

/// Logarithmic if the values are positive and span a factor of 10.
Scale scale_for(std::string label, const std::vector<double>& values);

enum class Mark : std::uint8_t {
  line,
  points,
  joined_points,
  boxes,     ///< Each pair of dots gives two opposite corners. They may lie at infinity.
  area,      ///< The inside of a polygon.
  hatching,  ///< The same, with what lies beneath showing through.
};

struct Dot {
  double x;
  double y;                     ///< NaN makes a gap.
  double shade = not_a_number;  ///< On the colour bar.
};

struct Curve {
  std::string title;
  std::vector<Dot> dots;
  Mark mark = Mark::line;
  std::string colour = {};      ///< #rrggbb. Empty to use the shades.
  std::size_t pattern = 0;      ///< The kind of dash, or of point.
  bool overlay = false;         ///< It does not widen the ranges.
  double width = not_a_number;  ///< Of the line, or of a point in units of the usual. NaN for the usual.
  double opacity = 1;
};

/// Text inside the frame. It goes beside one of its anchors, or onto it; the earlier the anchor, the better.
struct Label {
  std::string text;
  std::string colour;
  std::vector<Dot> anchors = {};
  bool centred = false;
};

/// Colours that stay apart in colour blindness (Okabe and Ito).
std::string series_colour(std::size_t index);
inline constexpr std::size_t series_colour_count = 7;

struct Chart {
  Scale x;
  Scale y;
  std::optional<Scale> colour_bar = {};
  std::vector<Curve> curves = {};
  double height_inches = 3.9;
  std::vector<Label> labels = {};
  std::string title = {};
};

/// Charts from top to bottom. One without an x label takes the x range of the chart below it.
using Figure = std::vector<Chart>;

/// The size of a picture, in inches, and that of its text, in points.
struct Page {
  double width = 7;
  double height = not_a_number;  ///< NaN to give each chart its own.
  double font_size = 10;
};

/// Throws InputError unless `path` ends in .png, .pdf, .svg or .py.
void require_picture_name(const std::string& path);

/// Draws the figure through gnuplot, or writes a script for matplotlib. If that fails, the file is as it was. Throws
/// InputError or RunError.
void save_figure(const Figure& figure, const std::string& path, const Page& page = {});

}  // namespace gwscan
