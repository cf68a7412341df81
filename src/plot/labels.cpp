#include "plot/labels.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string_view>

#include "plot/markup.hpp"
#include "plot/ranges.hpp"

namespace gwscan {
namespace {

// In inches.
constexpr double raster_step = 0.02;
constexpr double letter_width = 0.082;
constexpr double letter_height = 0.15;

constexpr double halo = 0.07;  // A line of another colour this near a label might be taken for its own.

// For each cell.
constexpr double cost_of_ink = 4;
constexpr double cost_of_halo = 0.25;
constexpr double cost_of_label = 20;

constexpr double cost_of_crossing = 15;
constexpr double cost_of_last_anchor = 10;
constexpr double cost_of_upright = 8;
constexpr double cost_of_next_side = 0.3;
constexpr std::size_t most_anchors = 80;

struct Box {
  Dot centre;
  Dot half;
  bool upright = false;
};

struct Patch {
  double cost = 0;
  std::string_view colour;
};

/// What it costs to write on each cell of the frame.
class Sheet {
 public:
  Sheet(const Chart& chart, double width)
      : chart_(chart),
        size_{width, chart.height_inches},
        columns_(index(width) + 1),
        cells_(columns_ * (index(size_.y) + 1)) {
    for (const Curve& curve : chart.curves) {
      const bool joined = curve.mark == Mark::line || curve.mark == Mark::joined_points;
      for (std::size_t i = 0; i < curve.dots.size(); ++i) {
        if (joined && i > 0) draw(inches(curve.dots[i - 1]), inches(curve.dots[i]), curve.colour);
        if (curve.mark == Mark::points && curve.dots.size() < 1000)
          cover({inches(curve.dots[i]), {0.04, 0.04}}, {cost_of_ink, curve.colour});
      }
    }
  }

  [[nodiscard]] Dot size() const { return size_; }
  [[nodiscard]] Dot inches(const Dot& dot) const {
    return {size_.x * share_of(chart_.x, dot.x), size_.y * share_of(chart_.y, dot.y)};
  }
  [[nodiscard]] bool holds(const Box& box) const {
    return box.centre.x >= box.half.x && box.centre.x + box.half.x <= size_.x && box.centre.y >= box.half.y &&
           box.centre.y + box.half.y <= size_.y;
  }

  double cost(const Box& box, std::string_view colour) {
    double sum = 0;
    each_cell(box, [&](const Patch& each) { sum += each.cost; });
    each_cell({box.centre, {box.half.x + halo, box.half.y + halo}},
              [&](const Patch& each) { sum += each.cost == cost_of_ink && each.colour != colour ? cost_of_halo : 0; });
    return sum;
  }
  /// A label must not lie beyond a line that is not its own.
  double cost_of_way(const Dot& from, const Dot& to, std::string_view colour) {
    constexpr int steps = 30;
    bool crosses = false;
    for (int i = 0; i <= steps; ++i) {
      each_cell({{from.x + (to.x - from.x) * i / steps, from.y + (to.y - from.y) * i / steps},
                 {raster_step / 2, raster_step / 2}},
                [&](const Patch& each) { crosses |= each.cost == cost_of_ink && each.colour != colour; });
    }
    return crosses ? cost_of_crossing : 0;
  }
  void cover(const Box& box, const Patch& ink) {
    each_cell(box, [&](Patch& each) { each = ink; });
  }

 private:
  static std::size_t index(double inches) { return static_cast<std::size_t>(inches / raster_step); }

  template <typename Visit>
  void each_cell(const Box& box, const Visit& visit) {
    if (!holds(box)) return;
    for (std::size_t row = index(box.centre.y - box.half.y); row <= index(box.centre.y + box.half.y); ++row) {
      for (std::size_t column = index(box.centre.x - box.half.x); column <= index(box.centre.x + box.half.x); ++column)
        visit(cells_[row * columns_ + column]);
    }
  }

  void draw(const Dot& from, const Dot& to, std::string_view colour) {
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    if (!std::isfinite(length)) return;
    const int steps = 1 + static_cast<int>(std::min(length / raster_step, 5000.0));
    for (int i = 0; i <= steps; ++i)
      cover({{from.x + (to.x - from.x) * i / steps, from.y + (to.y - from.y) * i / steps}, {0, 0}},
            {cost_of_ink, colour});
  }

  const Chart& chart_;
  Dot size_;
  std::size_t columns_;
  std::vector<Patch> cells_;
};

/// The boxes around an anchor, the best first.
std::vector<Box> boxes_at(const Dot& anchor, const Label& label, const Dot& frame) {
  const double edge = label.centred ? 0.01 : 0.06;  // Clear of the tics, unless a region is narrow.
  constexpr auto sides =
      std::to_array<Dot>({{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {0.9, -0.8}, {-0.9, -0.8}, {0.9, 0.8}, {-0.9, 0.8}});
  const Dot half{letter_width * static_cast<double>(shown_length(label.text)) / 2, letter_height / 2};
  std::vector<Box> boxes;
  if (label.centred) {
    boxes = {{anchor, half}, {anchor, {half.y, half.x}, true}};
  } else {
    for (const double gap : {0.04, 0.11}) {
      for (const Dot& side : sides)
        boxes.push_back({{anchor.x + side.x * (half.x + gap), anchor.y + side.y * (half.y + gap)}, half});
    }
  }
  for (Box& box : boxes) {
    box.centre = {std::max(box.half.x + edge, std::min(box.centre.x, frame.x - box.half.x - edge)),
                  std::max(box.half.y + edge, std::min(box.centre.y, frame.y - box.half.y - edge))};
  }
  return boxes;
}

std::optional<Box> best_place(const Label& label, Sheet& sheet) {
  std::vector<Dot> anchors;
  for (const Dot& anchor : label.anchors) {
    if (sheet.holds({sheet.inches(anchor), {0, 0}})) anchors.push_back(sheet.inches(anchor));
  }
  std::optional<Box> best;
  double least = infinity;
  for (std::size_t i = 0; i < anchors.size(); i += 1 + anchors.size() / most_anchors) {
    double rank = cost_of_last_anchor * static_cast<double>(i) / static_cast<double>(anchors.size());
    for (const Box& box : boxes_at(anchors[i], label, sheet.size())) {
      const double cost = sheet.cost(box, label.colour) + sheet.cost_of_way(anchors[i], box.centre, label.colour) +
                          (rank += box.upright ? cost_of_upright : cost_of_next_side);
      if (cost >= least) continue;
      least = cost;
      best = box;
    }
  }
  return best;
}

}  // namespace

std::vector<PlacedLabel> place_labels(const Chart& chart, double width_inches) {
  std::vector<PlacedLabel> placed;
  if (chart.labels.empty()) return placed;
  Sheet sheet(chart, width_inches);
  std::vector<const Label*> labels;
  for (const Label& label : chart.labels) labels.push_back(&label);
  // Those with one anchor have the least choice.
  std::stable_partition(labels.begin(), labels.end(), [](const Label* label) { return label->anchors.size() == 1; });
  for (const Label* label : labels) {
    const std::optional<Box> box = best_place(*label, sheet);
    if (!box) continue;
    sheet.cover(*box, {cost_of_label, label->colour});
    placed.push_back({label, box->centre.x / sheet.size().x, box->centre.y / sheet.size().y, box->upright});
  }
  return placed;
}

}  // namespace gwscan
