#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "gwscan/models/formula.hpp"
#include "gwscan/spectrum/spectrum.hpp"
#include "scan/axis.hpp"

namespace gwscan {

struct Model;
class SobolSample;
class Table;

/// A model with one value from each axis.
struct Point {
  const Model* model;
  std::vector<Value> values;
  std::size_t index = 0;  ///< Among the points of its model.

  /// The numbers of the model's own parameters.
  [[nodiscard]] std::vector<double> parameters() const;
  /// Throws InputError for a formula that cannot be read.
  [[nodiscard]] Inflaton inflaton() const;
  [[nodiscard]] Physics physics() const;
  /// The same point, with this value in its model's solved range. Until then it has the start of that range.
  [[nodiscard]] Point with_solution(double value) const;
};

/// One entry of `models`, with the shared axes filled in. Its points are the rows of its table, times its sample,
/// times the product of its listed axes, the last varying fastest.
struct Model {
  std::string name;
  std::string label;
  std::string potential;  ///< Empty unless the model is a formula.
  FormulaChoices choices;
  Couplings couplings;
  std::vector<Axis> axes;                     ///< Its own parameters, and then one for each of `quantities()`.
  std::shared_ptr<const Table> table;         ///< Null if it has none.
  std::shared_ptr<const SobolSample> sample;  ///< Null if it has none.
  /// The formulas among the words of its decay, by their text.
  std::map<std::string, std::shared_ptr<const Expression>, std::less<>> ties;

  /// Those of a built-in potential come first, and the user's follow by name.
  [[nodiscard]] std::span<const Axis> parameters() const;
  [[nodiscard]] std::span<const Axis> keys() const { return std::span(axes).subspan(parameters().size()); }
  /// By the name of a key, or "decay" for whichever key gives that.
  [[nodiscard]] std::size_t position(std::string_view quantity) const;
  [[nodiscard]] const Axis& axis(std::string_view quantity) const { return axes[position(quantity)]; }

  /// The axis whose range is solved. Null if there is none.
  [[nodiscard]] const Axis* solved_axis() const;

  [[nodiscard]] std::size_t point_count() const;
  [[nodiscard]] Point point(std::size_t index) const;
  /// The number here of a point of a model with the same axes.
  [[nodiscard]] std::optional<std::size_t> index_of(const Point& point) const;
  /// The points come in runs of this length that share a background.
  [[nodiscard]] std::size_t family_size() const;
};

/// The keys of the axes.
std::vector<std::string> names_of(std::span<const Axis> axes);

}  // namespace gwscan
