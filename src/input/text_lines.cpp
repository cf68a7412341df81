#include "input/text_lines.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "input/nowhere.hpp"
#include "input/text_heading.hpp"

namespace gwscan {
namespace {

constexpr std::size_t max_line_bytes = 1'000'000;
constexpr std::size_t max_titles = 1000;  // Lines above the rows that are no comments.

/// The end of the line that starts at `from`. A quoted cell can hold line breaks.
std::size_t line_end(std::string_view text, std::size_t from) {
  constexpr std::size_t longest_quotation = 2000;
  const std::size_t end = std::min(text.find('\n', from), text.size());
  const std::string_view line = text.substr(from, end - from);
  if (line.find('"') == nowhere || std::ranges::count(line, '"') % 2 == 0) return end;
  const std::size_t open = line.rfind('"');
  const auto at_edge = [&](std::size_t i) {
    return i >= text.size() || std::string_view(",;\t\n").find(text[i]) != nowhere;
  };
  if (line.substr(0, open).find('#') != nowhere || kind_of(line) != LineKind::content || !at_edge(from + open - 1))
    return end;
  const std::size_t close = text.substr(0, end + longest_quotation).find('"', end);
  return close == nowhere || !at_edge(close + 1) ? end : std::min(text.find('\n', close), text.size());
}

/// What a line holds, split as if it were a row.
struct Glance {
  std::size_t cells = 0;
  std::size_t values = 0;
  bool opens_with_number = false;

  Glance(std::string_view line, const TableForm& form) {
    constexpr std::size_t enough = 2000;
    line = line.substr(0, enough);
    for (const std::string_view cell : split_cells(line, separator_of(line))) {
      if (cell.empty()) continue;
      const bool value = cell_number(cell) || comma_number(cell) ||
                         std::ranges::find(form.words, normal_name(cell)) != form.words.end();
      values += value ? 1 : 0;
      if (cells++ == 0) opens_with_number = value || starts_like_number(cell);
    }
  }
  [[nodiscard]] bool is_surely_a_row() const { return values >= 2 && 2 * values > cells; }
};

/// A title can hold numbers too. It shows by a heading below it, or by its shape.
bool is_title(std::span<const TextLine> content, std::size_t index, const TableForm& form) {
  constexpr std::size_t reach = 20;
  const Glance glance(content[index].text, form);
  if (glance.values == 0 && !glance.opens_with_number) return true;
  if (glance.is_surely_a_row()) return false;
  for (std::size_t i = index + 1; i < std::min(content.size(), index + reach); ++i) {
    const Glance below(content[i].text, form);
    if (below.is_surely_a_row() || (index > 0 && content[i].text == content[index - 1].text)) break;
    if (below.values == 0 && names_in(content[i].text, form) > 0) return true;
  }
  return !glance.opens_with_number && index + 1 < content.size() &&
         Glance(content[index + 1].text, form).cells != glance.cells;
}

}  // namespace

Lines lines_of(std::string_view text, const std::string& path, const TableForm& form) {
  Lines lines;
  for (std::size_t from = 0, number = 1; from < text.size(); ++number) {
    const TextLine line{text.substr(from, line_end(text, from) - from), number};
    from += line.text.size() + 1;
    if (line.text.find('\n') != nowhere) number += static_cast<std::size_t>(std::ranges::count(line.text, '\n'));
    if (line.text.size() > max_line_bytes) {
      throw InputError(
          fmt::format("{}:{}: a line is longer than the limit of {}", path, line.number, byte_size(max_line_bytes)));
    }
    const LineKind kind = kind_of(line.text);
    if (kind == LineKind::content) lines.content.push_back(line);
    if (kind == LineKind::comment && lines.comments.size() <= form.max_rows) lines.comments.push_back(line);
    if (lines.content.size() > form.max_rows + max_titles) break;  // It is refused anyway.
  }
  return lines;
}

std::size_t first_row(std::span<const TextLine> content, const std::string& path, const TableForm& form) {
  for (std::size_t i = 0; i < content.size(); ++i) {
    if (!is_title(content, i, form)) return i;
    if (i == max_titles) throw InputError(fmt::format("{}: no row of numbers in the first {} lines", path, max_titles));
  }
  return std::min<std::size_t>(1, content.size());  // Words alone: the caller will say what is wrong with them.
}

}  // namespace gwscan
