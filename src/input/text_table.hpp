#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/text_cells.hpp"

namespace gwscan {

struct TextLine {
  std::string_view text;
  std::size_t number;
};

/// What a caller expects of a table.
struct TableForm {
  std::size_t max_bytes;
  std::size_t max_rows;
  std::size_t max_columns;
  /// Whether a cell names a column that the caller knows. It tells the heading from titles and remarks.
  std::function<bool(std::string_view)> is_name;
  std::vector<std::string> words = {};  ///< Values that are no numbers, as normal_name gives them.
  bool ragged = false;                  ///< Rows may have more or fewer cells than the first.
  /// The names, if the lines above the rows bear the marks of a program's format. Then no heading is looked for.
  std::function<std::vector<std::string>(std::span<const TextLine> above)> marked_heading = {};
};

/// A table of numbers as people and programs write one: in any encoding of read_text_file, with blanks, commas,
/// semicolons, tabs or bars between the cells, with quotes, comments and titles, and with the heading in a line of its
/// own, in a comment, or nowhere. Only the cells that are asked for are parsed.
class TextTable {
 public:
  /// Throws InputError, also past a limit.
  TextTable(std::string path, const TableForm& form);

  /// A name for each column, or empty.
  [[nodiscard]] const std::vector<std::string>& heading() const { return heading_; }
  [[nodiscard]] bool heading_is_comment() const { return heading_is_comment_; }
  /// The nearest titles and comments above the rows, from the top, without their comment signs.
  [[nodiscard]] const std::vector<std::string>& remarks() const { return remarks_; }
  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] const TextLine& line(std::size_t row) const { return rows_.at(row); }
  /// Whether the file stops within the last cell, as it can while a program writes it.
  [[nodiscard]] bool may_be_cut() const;
  /// "FILE:LINE"
  [[nodiscard]] std::string place(std::size_t row) const;

  /// Replaces `cells` with the columns() cells of a row, or more if it is ragged. Throws InputError.
  void cells(std::size_t row, Cells& cells) const;

  /// Reads decimal commas if the table leaves no doubt of them. The result can be infinite or NaN.
  [[nodiscard]] std::optional<double> try_number(std::string_view cell) const;
  /// The same, but throws an InputError with the place and the cause.
  [[nodiscard]] double number(std::string_view cell, std::size_t row) const;

 private:
  void read_head(const std::vector<TextLine>& above, const std::vector<std::string>& marked, const TableForm& form);
  void judge_commas();

  std::string path_;
  std::unique_ptr<const std::string> text_;  ///< The lines point into it, also after a move.
  bool ragged_;
  std::vector<TextLine> rows_;
  std::vector<std::string> heading_;
  bool heading_is_comment_ = false;
  std::vector<std::string> remarks_;
  Separator separator_ = Separator::blanks;
  std::size_t columns_ = 0;
  std::size_t least_cells_ = 0;
  bool decimal_commas_ = false;
  std::string comma_doubt_;
};

}  // namespace gwscan
