#pragma once

#include <compare>
#include <cstdint>
#include <mutex>
#include <string>
#include <vector>

#include "scan/point_set.hpp"

namespace gwscan {

/// The columns of a file that a model uses.
struct TableData {
  std::string file;                            ///< As typed.
  std::vector<std::string> columns;            ///< As the file names them, or by their key if a formula gives them.
  std::vector<std::string> words;              ///< Those that stand in its cells.
  std::vector<double> numbers;                 ///< Row by row. NaN where a word stands.
  std::vector<std::uint8_t> codes;             ///< For each cell 0, or the place of its word, from 1.
  std::vector<std::string> read_columns = {};  ///< All the columns of the file that these come from.

  [[nodiscard]] std::size_t rows() const { return numbers.size() / columns.size(); }
  [[nodiscard]] Value at(std::size_t row, std::size_t column) const;
};

/// One point for each row, in the file's order.
class Table final : public PointSet {
 public:
  Table(TableData data, std::span<const Axis> axes);

  [[nodiscard]] const TableData& data() const { return data_; }
  [[nodiscard]] std::size_t size() const override { return data_.rows(); }
  void place(std::size_t index, std::span<Value> point) const override;
  /// Of rows that are equal, `guess` if it is one, and else the first.
  [[nodiscard]] std::optional<std::size_t> index_of(std::span<const Value> point, std::size_t guess) const override;

  /// How many rows repeat an earlier one.
  [[nodiscard]] std::size_t repeats() const;

 private:
  template <typename Other>
  [[nodiscard]] std::partial_ordering compare(std::size_t row, const Other& value_in_column) const;
  [[nodiscard]] const std::vector<std::uint32_t>& sorted_rows() const;

  TableData data_;
  std::vector<std::size_t> axes_;  ///< By column.
  mutable std::once_flag sorting_;
  mutable std::vector<std::uint32_t> sorted_rows_;  ///< Made when first needed, which a worker never does.
};

}  // namespace gwscan
