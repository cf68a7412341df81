#include "plot/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gwscan/core/text.hpp"
#include "input/unicode.hpp"
#include "scan/columns.hpp"

namespace gwscan {

std::string literal(std::string_view text) {
  std::string markup;
  for (const char c : text) {
    if (std::string_view("\\^_@&~{}").find(c) != std::string_view::npos) markup += '\\';
    markup += c;
  }
  return replace_all(replace_all(markup, "\uFFFE", "\uFFFD"), "\uFFFF", "\uFFFD");  // XML has no such characters.
}

std::size_t shown_length(std::string_view markup) {
  const auto signs =
      std::ranges::count_if(markup, [](char c) { return c == '{' || c == '}' || c == '^' || c == '\\'; });
  return character_count(markup) - static_cast<std::size_t>(signs);
}

std::string number_markup(double value, int digits) {
  if (value == 0 || (std::abs(value) >= 1e-2 && std::abs(value) < 1e4))
    return replace_all(fmt::format("{:.{}g}", value, digits), "-", "−");
  const std::string text = fmt::format("{:.{}e}", value, digits - 1);
  const std::string mantissa = fmt::format("{:.{}g}×", std::stod(text.substr(0, text.find('e'))), digits);
  return replace_all(
      fmt::format("{}10^{{{}}}", mantissa == "1×" ? "" : mantissa, std::stoi(text.substr(text.find('e') + 1))), "-",
      "−");
}

std::string symbol(std::string_view column) {
  if (column == "k_per_mpc") return "k Mpc";
  if (column == "chi2") return "χ^2";
  if (column == "h_c") return "h_c";
  const std::string_view own = symbol_of(column);
  return own.empty() ? literal(as_greek_letter(column)) : std::string(own);
}

std::string legend_markup(const Legend& legend, const PointRow& point, const std::set<std::string>& omitted) {
  std::string text = literal(point.label);
  for (const auto& [column, value, digits] : legend.differences(point)) {
    if (omitted.contains(column)) continue;
    text += fmt::format(", {} = {}", symbol(column),
                        value.word.empty() ? number_markup(value.number, digits) : literal(value.word));
  }
  return text;
}

}  // namespace gwscan
