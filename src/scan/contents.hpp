#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace gwscan {

class Scan;

/// What the results of a scan consist of. An archive stores this list, so that it can be read without its config, and
/// by a build that has other columns.
struct Contents {
  struct Model {
    std::string name;
    std::string label;
    std::size_t points = 0;
    std::vector<std::string> scattered = {};  ///< The columns of the inputs that a table or a sample varies together.
  };

  /// A model's own parameter; a key that every model takes; or what the solver gives.
  enum class Role : std::uint8_t { parameter, input, result };

  struct Column {
    std::string name;  ///< In the file and in a query. It is the key, unless a parameter and a column of ours collide.
    std::string key;   ///< In the config, or in columns.cpp.
    Role role = Role::result;
    std::string units;
    std::string help;

    [[nodiscard]] bool is_same(const Column& other) const {
      return key == other.key && (role == Role::parameter) == (other.role == Role::parameter);
    }
  };

  /// Something that the config gives to points.
  struct Input {
    std::string key;
    std::string column;         ///< The name of the column that shows it, or what was found for it.
    bool is_parameter = false;  ///< Of a model's own.
    std::vector<std::string> words = {};
  };

  /// Today's spectrum from one source of waves, which each point keeps.
  struct Curve {
    std::string source;
    std::size_t knots = 0;
  };

  /// One of several archives that are read as one.
  struct Part {
    std::string path;
    std::size_t first_point = 0;
  };

  struct StatusName {
    std::string name;
    std::string meaning;
  };

  std::vector<Model> models;
  std::size_t mode_count = 0;
  std::size_t modes_per_task = 0;
  std::string k_key;             ///< Of the mode column that the config gives. Empty if each point has its own grid.
  std::vector<double> k_values;  ///< That column's values.
  std::vector<Column> point_columns;
  std::vector<Column> mode_columns;
  std::vector<Input> inputs;
  std::vector<std::string> usual_inputs;  ///< The columns of inputs that a query shows by default.
  std::vector<StatusName> statuses;       ///< By number.
  std::vector<Curve> curves = {};
  std::vector<Part> parts = {};  ///< Empty for a single archive.

  /// The part that holds a point, and the point's number in it.
  [[nodiscard]] std::size_t part_of(std::size_t point) const;
  [[nodiscard]] std::size_t own_number(std::size_t point) const {
    return parts.empty() ? point : point - parts[part_of(point)].first_point;
  }

  /// The name for a column of ours. A model's parameter keeps its own, and ours then becomes gwscan_NAME.
  [[nodiscard]] std::string name_for(std::string key) const;
  /// Whether the scan counts this source of waves.
  [[nodiscard]] bool has_source(std::string_view name) const;
  /// Whether it counts any but the primordial one.
  [[nodiscard]] bool has_further_sources() const { return curves.size() > (has_source("primordial") ? 1U : 0U); }
  /// Adds the results, curves and statuses that only `other` has. Returns whether there were any.
  bool adopt(const Contents& other);
};

/// With the columns of this build.
Contents contents_of(const Scan& scan);

}  // namespace gwscan
