#include "input/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "gwscan/core/error.hpp"
#include "gwscan/core/number.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/text_file.hpp"
#include "input/nowhere.hpp"
#include "input/text_heading.hpp"
#include "input/text_lines.hpp"

namespace gwscan {
namespace {

constexpr std::size_t heading_reach = 200;  // How many lines above the rows can hold the heading.

/// Whether the first cells count the rows, from 0 or 1.
bool is_numbered(std::span<const TextLine> rows, Separator separator) {
  const auto first_cell = [&](std::size_t row) { return split_cells(rows[row].text, separator).at(0); };
  const std::size_t start = first_cell(0) == "0" ? 0 : 1;
  for (std::size_t row = 0; row < std::min<std::size_t>(rows.size(), 10); ++row) {
    if (first_cell(row) != std::to_string(start + row)) return false;
  }
  return rows.size() > 1;
}

/// Two tabs in a row enclose an empty cell, unless they only align the columns.
Separator choose_separator(std::string_view row, std::span<const TextLine> above) {
  const Separator separator = separator_of(row);
  if (separator != Separator::tabs) return separator;
  const std::size_t count = filled_count(split_cells(row, Separator::tab));
  const bool named = std::ranges::any_of(
      above, [&](const TextLine& line) { return split_cells(remark_of(line.text), Separator::tabs).size() >= count; });
  return named || count == split_cells(row, separator).size() ? Separator::tab : separator;
}

/// 1,234 is a thousand in English, and 1.234 in German.
bool may_be_thousands(std::string_view cell, char sign) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  const std::size_t at = cell.find(sign);
  return 1 <= at && at <= 3 && cell[0] != '0' && cell.size() == at + 4 &&
         cell.find_first_not_of("0123456789,.") == nowhere;
}

}  // namespace

TextTable::TextTable(std::string path, const TableForm& form)
    : path_(std::move(path)),
      text_(std::make_unique<const std::string>(with_plain_spaces(read_text_file(path_, form.max_bytes)))),
      ragged_(form.ragged) {
  Lines lines = lines_of(*text_, path_, form);
  rows_ = std::move(lines.content);
  const auto first = rows_.begin() + static_cast<std::ptrdiff_t>(first_row(rows_, path_, form));
  if (first == rows_.end()) {
    rows_.clear();
    return;
  }
  const auto later = std::ranges::upper_bound(lines.comments, first->number, {}, &TextLine::number);
  std::vector<TextLine> above(lines.comments.begin(), later);
  above.insert(above.end(), rows_.begin(), first);
  rows_.erase(rows_.begin(), first);
  if (rows_.size() > form.max_rows)
    throw InputError(fmt::format("{}: more than the limit of {} rows", path_, form.max_rows));
  std::ranges::sort(above, {}, &TextLine::number);
  const std::vector<std::string> marked = form.marked_heading ? form.marked_heading(above) : std::vector<std::string>();
  if (above.size() > heading_reach) above.erase(above.begin(), above.end() - heading_reach);
  read_head(above, marked, form);
  for (const TextLine& line : std::span(later, lines.comments.end())) {
    const std::vector<std::string> words = heading_words(replace_all(std::string(remark_of(line.text)), ",", " "));
    if (words != heading_ && std::ranges::is_permutation(words, heading_))
      throw InputError(fmt::format("{}:{}: this heading has the columns in another order", path_, line.number));
  }
  judge_commas();
}

void TextTable::read_head(const std::vector<TextLine>& above, const std::vector<std::string>& marked,
                          const TableForm& form) {
  separator_ = choose_separator(rows_[0].text, above);
  const Cells first = split_cells(rows_[0].text, separator_);
  const RowShape shape{separator_, first.size(), filled_count(first), is_numbered(rows_, separator_)};
  if (shape.filled > form.max_columns)
    throw InputError(fmt::format("{}: more than the limit of {} columns", place(0), form.max_columns));
  const Heading heading = marked.empty() ? find_heading(above, shape, form) : Heading{marked};
  heading_ = heading.names;
  heading_is_comment_ = !heading.plain;
  columns_ = std::max(shape.filled, heading_.size());
  least_cells_ = std::min(columns_, shape.cells);
  if (!marked.empty()) {
    columns_ = least_cells_ = marked.size();
    return;
  }
  for (const TextLine& line : above) remarks_.emplace_back(remark_of(line.text));
  if (heading.plain) {
    // Files that were joined repeat their heading.
    std::erase_if(rows_, [&](const TextLine& row) { return row.text == above[heading.end - 1].text; });
  }
  if (ragged_) return;
  if (heading.rival_end > 0) {
    throw InputError(fmt::format("{}: lines {} and {} could both be the heading; remove one", path_,
                                 above[heading.rival_end - 1].number, above[heading.end - 1].number));
  }
  // What stands between the heading and the numbers is a row too, and must not get lost.
  for (std::size_t i = above.size(); heading.end > 0 && i-- > heading.end;) {
    if (kind_of(above[i].text) == LineKind::content) rows_.insert(rows_.begin(), above[i]);
  }
  if (std::ranges::none_of(heading_, form.is_name) && !above.empty() &&
      kind_of(above.back().text) == LineKind::content && names_in(above.back().text, form) > 0) {
    throw InputError(fmt::format("{}: the row has {}, which does not fit the heading on line {}{}", place(0),
                                 counted(columns_, "cell"), above.back().number,
                                 separator_ == Separator::comma ? "; write decimals with a point" : ""));
  }
}

void TextTable::judge_commas() {
  const char sign = separator_ == Separator::comma ? '"' : ',';
  if (std::ranges::none_of(rows_, [&](const TextLine& row) { return row.text.find(sign) != nowhere; })) return;
  // A point speaks against them in the same column, or where it may mark thousands.
  std::vector<std::size_t> point_lines;
  std::vector<bool> has_commas;
  std::optional<std::size_t> point_line;
  Cells cells;
  for (const TextLine& row : rows_) {
    split_cells(row.text, separator_, cells);
    point_lines.resize(std::max(point_lines.size(), cells.size()));
    has_commas.resize(point_lines.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const bool pointed = cells[i].find('.') != nowhere && gwscan::try_number(cells[i]);
      if (pointed && point_lines[i] == 0) point_lines[i] = row.number;
      if (!(has_commas[i] && decimal_commas_) && comma_number(cells[i])) {
        has_commas[i] = true;
        decimal_commas_ = decimal_commas_ || !may_be_thousands(cells[i], ',');
      }
      if (!point_line && has_commas[i] && point_lines[i] > 0) point_line = point_lines[i];
      if (!point_line && pointed && may_be_thousands(cells[i], '.')) point_line = row.number;
    }
  }
  comma_doubt_ =
      point_line ? fmt::format("line {} has a decimal point", *point_line) : "it may mark decimals or thousands";
  decimal_commas_ = decimal_commas_ && !point_line;
}

std::string TextTable::place(std::size_t row) const { return fmt::format("{}:{}", path_, line(row).number); }

bool TextTable::may_be_cut() const {
  constexpr std::size_t compared = 20;
  const std::string_view last = rows_.back().text;
  if (rows_.size() < 2 || last.data() + last.size() != text_->data() + text_->size()) return false;
  const auto width = [&](const TextLine& row) { return split_cells(trim(row.text), separator_).back().size(); };
  return std::ranges::all_of(std::span(rows_).first(std::min(compared, rows_.size() - 1)),
                             [&](const TextLine& row) { return width(row) > width(rows_.back()); });
}

void TextTable::cells(std::size_t row, Cells& cells) const {
  const auto fits = [&](const Cells& some) { return some.size() >= least_cells_ && filled_count(some) <= columns_; };
  const std::string_view text = line(row).text;
  split_cells(text, separator_, cells);
  if (!fits(cells)) {
    // A row that was added by hand can have another separator.
    const Cells other = split_cells(text, separator_of(text));
    if (fits(other) || (ragged_ && cells.size() == 1)) cells = other;
  }
  if (!fits(cells) && !ragged_) {
    throw InputError(fmt::format("{}: the row has {}, but the table has {}", place(row),
                                 counted(filled_count(cells), "cell"), counted(columns_, "column")));
  }
  cells.resize(std::max(columns_, filled_count(cells)));
}

std::optional<double> TextTable::try_number(std::string_view cell) const {
  return decimal_commas_ && cell.find(',') != nowhere ? comma_number(cell) : cell_number(cell);
}

double TextTable::number(std::string_view cell, std::size_t row) const {
  if (const auto value = try_number(cell)) return *value;
  if (comma_number(cell)) {
    throw InputError(fmt::format("{}: {} holds a comma{}; write decimals with a point", place(row), quote(cell),
                                 comma_doubt_.empty() ? "" : ", and " + comma_doubt_));
  }
  try {
    return parse_number(cell);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", place(row), error.what()));
  }
}

}  // namespace gwscan
