#include "gwscan/core/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "input/pattern.hpp"
#include "input/unicode.hpp"

namespace gwscan {
namespace {

constexpr std::size_t max_length = 120;

std::optional<double> plain_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end() || !std::isfinite(value)) return std::nullopt;
  return value;
}

/// +1.5 and 1D-3, which programs print by the million, without the cost of a regular expression.
std::optional<double> printed_number(std::string_view text) {
  std::string plain(text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0));
  std::ranges::replace_if(
      plain, [](char c) { return c == 'd' || c == 'D'; }, 'e');
  return plain_number(plain);
}

/// The spelling that from_chars reads, or nothing.
std::string plain_spelling(std::string_view typed) {
  static const Pattern wrapped(R"(\$(.*)\$|(?:np|numpy)\.(?:float|int)\d*\((.*)\))");
  static const Pattern grouped(R"((\d)_(?=\d))");
  static const Pattern exponent(R"((?:\+|(-))?(\d+\.?\d*|\.\d+)(?:(?:[eEdD]|\*\^)([-+]?\d+))?)");
  static const Pattern power(R"((?:\+|(-))?(?:(\d+\.?\d*|\.\d+) *[*xX] *)?10 *\^ *[({]?([-+]?\d+)[)}]?)");
  std::string text = replace_all(with_plain_signs(typed), "**", "^");
  for (const char* times : {"\\times", "\\cdot"}) text = replace_all(text, times, "*");
  if (const auto inner = wrapped.match(text)) text = inner->groups[1] + inner->groups[2];
  text = grouped.replace(std::string(trim(text)), "$1");
  std::optional<Pattern::Match> match = exponent.match(text);
  if (!match) match = power.match(text);
  if (!match) return "";
  const std::vector<std::string>& group = match->groups;
  return group[1] + (group[2].empty() ? "1" : group[2]) + "e" + (group[3].empty() ? "0" : group[3]);
}

}  // namespace

std::optional<double> try_number(std::string_view text) {
  text = trim(text);
  if (const auto value = plain_number(text)) return value;
  if (text.size() > max_length || text.find_first_of("0123456789") == std::string_view::npos) return std::nullopt;
  if (const auto value = printed_number(text)) return value;
  return plain_number(plain_spelling(text));
}

double parse_number(std::string_view text) {
  if (const auto value = try_number(text)) return *value;
  if (trim(text).empty()) throw InputError("a number is missing");
  const std::string word =
      normal_name(replace_all(replace_all(replace_all(std::string(text), ".", ""), "-", ""), "+", ""));
  if (word == "nan" || word == "inf" || word == "infinity") throw InputError(quote(text) + " is not a finite number");
  if (try_number(replace_all(std::string(text), ",", "."))) {
    throw InputError(quote(text) + " holds a decimal comma; write decimals with a point, and lists in [ ]");
  }
  if (text.find(',') != std::string_view::npos) {
    throw InputError(quote(text) + " holds a comma; write decimals with a point, and lists in [ ]");
  }
  if (text.size() <= max_length && !plain_spelling(trim(text)).empty()) {
    throw InputError(quote(text) + " is out of the range of a double");
  }
  throw InputError(quote(text) + " is not a number");
}

bool same_number(double a, double b) { return std::abs(a - b) <= 1e-12 * std::min(std::abs(a), std::abs(b)); }

}  // namespace gwscan
