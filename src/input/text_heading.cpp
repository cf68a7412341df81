#include "input/text_heading.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "gwscan/core/text.hpp"
#include "input/pattern.hpp"

namespace gwscan {
namespace {

using Names = std::vector<std::string>;

constexpr std::size_t longest_name = 300;  // Longer text is never given to a regular expression.

Names names_of(std::string_view text, Separator separator) {
  Cells cells = split_cells(text, separator);
  cells.resize(filled_count(cells));
  Names names;
  for (const std::string_view cell : cells) names.push_back(replace_all(std::string(cell), "\"\"", "\""));
  return names;
}

/// A heading, above all one in a comment, need not have the separator of its rows.
std::vector<Names> readings_of(std::string_view text, Separator first) {
  std::vector<Names> readings;
  if (first != Separator::blanks) readings.push_back(names_of(text, first));
  for (const Separator separator : {Separator::semicolon, Separator::tabs, Separator::bar, Separator::comma}) {
    if (Names names = names_of(text, separator); names.size() > 1) readings.push_back(std::move(names));
  }
  readings.push_back(names_of(replace_all(std::string(text), "  ", "\t"), Separator::tabs));
  readings.push_back(heading_words(text));
  return readings;
}

std::size_t count_known(const Names& names, const TableForm& form) {
  return static_cast<std::size_t>(std::ranges::count_if(names, [&](const std::string& name) {
    return !name.empty() && name.size() <= longest_name && form.is_name(name);
  }));
}

bool differ_in_known(const Names& a, const Names& b, const TableForm& form) {
  return !std::ranges::equal(a, b, [&](const std::string& x, const std::string& y) {
    return x == y || count_known({x, y}, form) == 0;
  });
}

/// Drops a label such as "columns:", and the numbers of "1:x 2:y".
std::string without_labels(std::string_view text) {
  static const Pattern label(R"(^\s*(columns?|cols|fields|format|header|data)\b[^:=]{0,12}[:=]\s*)",
                             Pattern::Case::ignored);
  static const Pattern number(R"((^|[\s,;])(\d{1,3}:|\(\d{1,3}\) )\s*)");
  if (text.size() > 10 * longest_name) return std::string(text);
  return number.replace(label.replace(std::string(text), ""), "$1");
}

/// Empty unless the line has a name for each column.
Names fitting_names(std::string_view line, const RowShape& shape, const TableForm& form) {
  const bool plain = kind_of(line) == LineKind::content;
  const bool placed = shape.separator != Separator::blanks && shape.separator != Separator::tabs;
  std::vector<Names> readings = readings_of(without_labels(plain ? line : remark_of(line)), shape.separator);
  for (const Names& names : readings) {
    if (shape.filled <= names.size() && names.size() <= shape.cells) return names;
  }
  // The last columns can be empty in the first row.
  if (plain && placed && readings[0].size() > shape.cells && count_known(readings[0], form) > 0) return readings[0];
  for (Names& names : readings) {
    if (!shape.numbered || shape.separator == Separator::comma || names.size() + 1 != shape.filled ||
        count_known(names, form) < names.size())
      continue;
    names.insert(names.begin(), "");
    return names;
  }
  return {};
}

/// The cells of a line that holds only units, as "[Hz], [-]" and "GeV,," do.
std::optional<Names> units_of(std::string_view line, Separator separator) {
  static const Pattern unit(R"(\[.*\]|\(.*\)|.{0,9}(Hz|eV)\b.{0,12}|dimensionless|none|-*|1)");
  Names cells = names_of(remark_of(line), separator);
  const bool all = std::ranges::all_of(
      cells, [](const std::string& cell) { return cell.size() <= longest_name && unit.match(cell); });
  return all && !cells.empty() ? std::optional(cells) : std::nullopt;
}

/// From lines such as "Column 2: ..." and "2nd column = ...".
Names listed_names(std::span<const TextLine> above, std::size_t columns) {
  static const Pattern entry(
      R"(^(?:col(?:umn|\.)? *#?(\d{1,4})|(\d{1,4})(?:st|nd|rd|th) col(?:umn)?|(first|second|third|fourth) column|)"
      R"([\[(]?(\d{1,4})(?=[:.)\]] ))(?: *[-:=.)\]] *| +)(.+))",
      Pattern::Case::ignored);
  constexpr std::array ordinals{"first", "second", "third", "fourth"};
  Names names(columns);
  for (const TextLine& line : above) {
    const std::string text(remark_of(line.text).substr(0, longest_name));
    const auto match = entry.match(text);
    if (!match) continue;
    const std::vector<std::string>& group = match->groups;
    const std::size_t number =
        group[3].empty()
            ? std::stoul(group[1] + group[2] + group[4])
            : static_cast<std::size_t>(std::ranges::find(ordinals, normal_name(group[3])) - ordinals.begin()) + 1;
    if (1 <= number && number <= columns) names[number - 1] = group[5];
  }
  return columns > 1 && !names[0].empty() && !names[1].empty() ? names : Names();
}

}  // namespace

std::string_view remark_of(std::string_view line) {
  if (kind_of(line) != LineKind::comment) return trim(line);
  line = trim(line);
  if (line[0] == '"') line = line.substr(1, line.rfind('"') - 1);
  line.remove_prefix(std::min(line.size(), line.find_first_not_of("#%!`/")));
  return trim(line);
}

std::vector<std::string> heading_words(std::string_view text) {
  Names words;
  std::ptrdiff_t depth = 0;
  bool joins = false;
  for (const std::string_view word : split_cells(text, Separator::blanks)) {
    const bool link = word == "in" || word == "/";
    if (!words.empty() && (joins || link || depth > 0 || word.starts_with('[') || word.starts_with('('))) {
      words.back().append(" ").append(word);
    } else {
      words.emplace_back(word);
    }
    joins = link;
    for (const char c : word) depth += c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
  }
  return words;
}

std::size_t names_in(std::string_view text, const TableForm& form) {
  std::size_t most = 0;
  for (const Names& names : readings_of(text, Separator::blanks)) most = std::max(most, count_known(names, form));
  return most;
}

Heading find_heading(std::span<const TextLine> above, const RowShape& shape, const TableForm& form) {
  // Known names count most, then that it is no comment, then how many it has. Of two equals the lower is taken.
  using Rank = std::tuple<bool, bool, std::size_t>;
  Heading best{listed_names(above, shape.filled)};
  Rank best_rank{count_known(best.names, form) > 0, false, count_known(best.names, form) + 1};
  if (!std::get<0>(best_rank)) {
    best = {};
    if (!form.ragged) best_rank = {};  // A comment of unknown names will do, so that a refusal can list them.
  }
  for (std::size_t i = 0; i < above.size(); ++i) {
    const bool plain = kind_of(above[i].text) == LineKind::content;
    Names names = fitting_names(above[i].text, shape, form);
    if (names.empty()) continue;
    const std::size_t known = count_known(names, form);
    const std::optional<Names> units =
        i + 1 < above.size() ? units_of(above[i + 1].text, shape.separator) : std::nullopt;
    if (known > 0 && units && units->size() <= names.size()) {
      for (std::size_t j = 0; j < units->size(); ++j) {
        const std::string& unit = (*units)[j];
        if (unit.find_first_not_of("[(-1)]") != std::string::npos) names[j] += " " + unit;
      }
      ++i;
    }
    const Rank rank{known > 0, plain, known};
    if (rank < best_rank) continue;
    const bool rivals = known > 0 && rank == best_rank && best.end > 0 && differ_in_known(names, best.names, form);
    best = {std::move(names), i + 1, plain, rivals ? best.end : 0};
    best_rank = rank;
  }
  return best;
}

}  // namespace gwscan
