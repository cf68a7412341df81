#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "config/fields.hpp"
#include "formula/expression.hpp"
#include "input/chain.hpp"
#include "scan/table.hpp"

namespace gwscan {

/// Where the tables of one config come from.
struct TableSource {
  std::filesystem::path folder;                 ///< The config's.
  std::optional<std::string_view> packed = {};  ///< If given, the tables still to be read, in place of files.
  std::size_t cells = 0;                        ///< Read so far.
};

/// A model's `table`, while the model takes the columns that it has use for. Everything here throws LineError.
class ModelTable {
 public:
  /// `formulas` is text that holds the names of the model's parameters, and helps to find the heading.
  ModelTable(const ConfigField& field, std::string_view formulas, TableSource& source);

  [[nodiscard]] int line() const { return line_; }
  /// The columns not yet taken whose names a formula could use.
  [[nodiscard]] std::vector<std::string> free_names() const;

  /// The axis of the key's column, still without values. Empty if there is no such column.
  std::optional<Axis> take(const Key& key);
  /// The same for one of `free_names()`.
  Axis take_parameter(const std::string& name);
  /// Completes an axis whose `formula` is in the table's columns, by giving it a column of its own.
  void compute(Axis& axis, const Key& key);
  /// For a quantity that the table gives, and something else too.
  [[noreturn]] void refuse(const std::string& conflict) const;

  /// Reads the columns that were taken, and completes their axes, which must be among `axes`.
  TableData load(const std::vector<Axis*>& axes);
  /// Which columns were left out, and which were taken in a sense that may not be meant.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  void open(std::string_view formulas, const std::vector<std::string>& chosen);
  void choose(const std::vector<std::string>& chosen);
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  [[nodiscard]] std::optional<std::size_t> find_with_unit(const Key& key) const;
  [[nodiscard]] bool is_read(std::size_t column) const;
  [[nodiscard]] double number_at(const Cells& cells, std::size_t row, std::size_t column) const;
  [[nodiscard]] TableData read_cells() const;

  int line_;
  TableSource& source_;
  std::string file_;
  std::string formulas_;
  std::optional<Chain> chain_;
  std::vector<std::string> heading_;  ///< With empty names for the columns that were not chosen.
  std::map<std::size_t, Key> taken_;  ///< By column.

  /// A column that comes after the file's.
  struct Computed {
    Expression formula;
    std::vector<std::size_t> inputs;  ///< The column of each of its parameters.
    std::string key;
  };
  std::map<std::size_t, Computed> computed_;
};

}  // namespace gwscan
