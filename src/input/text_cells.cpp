#include "input/text_cells.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "gwscan/core/number.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/units.hpp"
#include "input/nowhere.hpp"
#include "input/pattern.hpp"

namespace gwscan {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t'; }

bool is_spreadsheet_error(std::string_view text) {
  constexpr std::array errors{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"};
  return std::ranges::any_of(errors, [&](const char* error) { return text.starts_with(error); });
}

/// Where the quotation that opens at `from` closes. A doubled quote stays inside.
std::size_t closing_quote(std::string_view line, std::size_t from) {
  std::size_t at = line.find('"', from + 1);
  while (at != nowhere && line.substr(at).starts_with("\"\"")) at = line.find('"', at + 2);
  return at;
}

std::string_view unquoted(std::string_view cell) {
  while (!cell.empty() && is_blank(cell.back())) cell.remove_suffix(1);
  if (cell.size() < 2) return cell;
  if ((cell[0] == '"' || cell[0] == '\'') && cell.back() == cell[0]) return trim(cell.substr(1, cell.size() - 2));
  if (cell.starts_with("“") && cell.ends_with("”")) return trim(cell.substr(3, cell.size() - 6));
  return cell;
}

/// Numbers count for a way to split, and cells that only begin as one against it.
int sense_of(const Cells& cells) {
  int sense = 0;
  for (const std::string_view cell : cells)
    sense += cell_number(cell) || comma_number(cell) ? 1 : starts_like_number(cell) ? -1 : 0;
  return sense;
}

/// Whether a cell is several numbers with blanks between, and not one with its thousands set apart.
bool is_several_numbers(std::string_view cell) {
  static const Pattern thousands(R"(-?\d{1,3}( \d{3})+([.,]\d*)?)");
  const Cells words = split_cells(cell, Separator::blanks);
  return words.size() > 1 && !cell_number(cell) && sense_of(words) == std::ssize(words) &&
         !thousands.match(std::string(cell.substr(0, 100)));
}

}  // namespace

LineKind kind_of(std::string_view line) {
  if (line.find_first_not_of(" \t,;|\"-=+:_") == nowhere) return LineKind::empty;
  line = trim(line);
  if (line[0] == '"') line.remove_prefix(1);  // A spreadsheet quotes a comment that holds its separator.
  if (line[0] == '#') return is_spreadsheet_error(line) ? LineKind::content : LineKind::comment;
  const bool marked = line[0] == '%' || line[0] == '!' || line[0] == '`' || line.starts_with("//");
  return marked ? LineKind::comment : LineKind::content;
}

void split_cells(std::string_view line, Separator separator, Cells& cells) {
  const char sign = std::string_view(";\t\t|, ")[static_cast<std::size_t>(separator)];
  const char other_sign = separator == Separator::blanks ? '\t' : sign;
  const bool runs = separator == Separator::blanks || separator == Separator::tabs;
  if (separator == Separator::bar && trim(line).starts_with('|')) line = trim(line).substr(1);
  cells.clear();
  for (std::size_t at = 0; at <= line.size(); ++at) {
    while (at < line.size() && (line[at] == ' ' || (line[at] == '\t' && separator != Separator::tab))) ++at;
    const std::size_t from = at;
    if (at < line.size() && line[at] == '"') at = std::min(closing_quote(line, at), line.size());
    while (at < line.size() && line[at] != sign && line[at] != other_sign &&
           (line[at] != '#' || is_spreadsheet_error(line.substr(at)))) {
      ++at;
    }
    if (at > from || !runs) cells.push_back(unquoted(line.substr(from, at - from)));
    if (at < line.size() && line[at] == '#') break;
  }
}

Cells split_cells(std::string_view line, Separator separator) {
  Cells cells;
  split_cells(line, separator, cells);
  return cells;
}

std::size_t filled_count(const Cells& cells) {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

Separator separator_of(std::string_view row) {
  for (const Separator separator : {Separator::semicolon, Separator::tabs, Separator::bar}) {
    const Cells cells = split_cells(row, separator);
    const bool has_number = std::ranges::any_of(cells, [](std::string_view cell) { return sense_of({cell}) > 0; });
    if (separator == Separator::tabs && cells.size() > 1 && std::ranges::any_of(cells, is_several_numbers))
      return Separator::blanks;
    if (cells.size() > 1 && has_number) return separator;
  }
  Separator best = Separator::blanks;
  std::optional<int> best_sense;
  for (const Separator separator :
       {Separator::semicolon, Separator::tabs, Separator::bar, Separator::comma, Separator::blanks}) {
    const Cells cells = split_cells(row, separator);
    if (cells.size() < 2 || sense_of(cells) <= best_sense) continue;
    best = separator;
    best_sense = sense_of(cells);
  }
  // A lone number can hold blanks, as 2 x 10^3 does.
  return best == Separator::blanks && best_sense && cell_number(row) ? Separator::semicolon : best;
}

std::optional<double> cell_number(std::string_view cell) {
  if (const auto value = try_number(cell)) return value;
  double sign = 1;
  for (const std::string_view prefix : {"+", "-", "−", "."}) {
    if (!cell.starts_with(prefix)) continue;
    cell.remove_prefix(prefix.size());
    if (prefix == "-" || prefix == "−") sign = -1;
  }
  if (cell.size() > 13) return std::nullopt;
  const std::string word = normal_name(cell);
  if (word == "inf" || word == "infinity" || word == "∞") return sign * infinity;
  if (word == "nan" || word == "indeterminate") return not_a_number;
  return std::nullopt;
}

std::optional<double> comma_number(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  if (comma == nowhere || comma + 1 == cell.size()) return std::nullopt;
  std::string pointed(cell);
  pointed[comma] = '.';
  return try_number(pointed);
}

bool starts_like_number(std::string_view cell) {
  for (const std::string_view prefix : {"+", "-", "−", ".", ","}) {
    if (cell.starts_with(prefix)) cell.remove_prefix(prefix.size());
  }
  return !cell.empty() && '0' <= cell[0] && cell[0] <= '9';
}

}  // namespace gwscan
