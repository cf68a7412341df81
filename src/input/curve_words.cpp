#include "input/curve_words.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/units.hpp"
#include "input/nowhere.hpp"
#include "input/pattern.hpp"
#include "input/unicode.hpp"

namespace gwscan {
namespace {

/// In ASCII, without TeX, and short enough for a regular expression.
std::string plain_text(std::string_view typed) {
  constexpr auto spellings = std::to_array<std::pair<std::string_view, std::string_view>>({{"\\mathrm", ""},
                                                                                           {"\\text", ""},
                                                                                           {"\\rm", ""},
                                                                                           {"\\mu ", "u"},
                                                                                           {"\\mu", "u"},
                                                                                           {"\\,", ""},
                                                                                           {"\\", " "},
                                                                                           {"{", ""},
                                                                                           {"}", ""},
                                                                                           {"$", ""},
                                                                                           {"\u03a9", "Omega"},
                                                                                           {"ν", "nu"},
                                                                                           {"\u03bc", "u"},
                                                                                           {"√", "sqrt"},
                                                                                           {"log_10", "log10"},
                                                                                           {"½", "1/2"},
                                                                                           {"**", "^"}});
  std::string text = with_plain_signs(typed.substr(0, 300));
  for (const auto& [from, to] : spellings) text = replace_all(text, from, to);
  return text;
}

std::string lower_case(std::string text) {
  for (char& c : text) c = 'A' <= c && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

/// With a blank at each end and for each underscore, so that \b and a blank find the ends of words.
std::string words_of(std::string_view typed) {
  return " " + replace_all(lower_case(plain_text(typed)), "_", " ") + " ";
}

std::size_t position_of(const Pattern& pattern, const std::string& text) {
  const auto found = pattern.find(text);
  return found ? found->position : nowhere;
}

struct Mention {
  Subject subject = Subject::none;
  std::size_t position = nowhere;
};

Mention strain_in(const std::string& words) {
  // In this order, since the later patterns also match parts of the earlier.
  static const std::array<std::pair<Subject, Pattern>, 4> kinds{{
      {Subject::characteristic_strain,
       Pattern(R"(\b(log(10)?)?h ?(c|n|char|eff)\b|char\w*\.? ?(noise )?strain|sqrt\W*(f|nu)\W*s)")},
      {Subject::asd, Pattern(R"(\b(log(10)?)?asd|sqrt|\br(oo)?t\W*hz|hz\^?\W*(1/2|0?\.5)|\^\W*1/2|amplitude spectr)")},
      {Subject::psd,
       Pattern(R"(\b(log(10)?)?psd|power spectral d|noise power|\bs ?(h|n|eff)\b|(1|strain\^?2) ?/ ?hz|hz\^?\(?-1)")},
      {Subject::strain, Pattern(R"((^|[^a-z])strain|^ h ?(0|min|rms|\(f\))? $)")},
  }};
  Mention mention;
  for (const auto& [subject, pattern] : kinds) {
    const std::size_t position = position_of(pattern, words);
    if (position != nowhere && mention.subject == Subject::none) mention.subject = subject;
    mention.position = std::min(mention.position, position);
  }
  // h_c has no unit, and some call an ASD h_n.
  static const Pattern per_root_hertz(R"((sqrt|\br(oo)?t)\W*hz|hz\^?\W*(1/2|0?\.5))");
  if (mention.subject == Subject::characteristic_strain && position_of(per_root_hertz, words) != nowhere)
    mention.subject = Subject::asd;
  return mention;
}

Mention quantity_in(const std::string& words) {
  static const Pattern omega(R"(omega|\b(h\^?2 ?)?om? ?gw|energy density)");
  static const Pattern recast("in terms of|expressed as");
  const Mention strain = strain_in(words);
  const std::size_t position = position_of(omega, words);
  const bool as_strain = strain.position != nowhere && position_of(recast, words) < strain.position;
  return position < strain.position && !as_strain ? Mention{Subject::omega, position} : strain;
}

double prefix_factor(const std::string& prefix, const std::string& hertz) {
  if ((prefix == "m" && hertz == "hz") || (prefix == "M" && hertz == "HZ"))
    throw InputError("the unit " + quote(prefix + hertz) + " may be mHz or MHz; write one of these");
  if (prefix == "M") return 1e6;
  constexpr auto factors = std::to_array<std::pair<std::string_view, double>>({{"pico", 1e-12},
                                                                               {"nano", 1e-9},
                                                                               {"u", 1e-6},
                                                                               {"milli", 1e-3},
                                                                               {"micro", 1e-6},
                                                                               {"mu", 1e-6},
                                                                               {"kilo", 1e3},
                                                                               {"mega", 1e6},
                                                                               {"giga", 1e9},
                                                                               {"tera", 1e12}});
  const auto* found =
      std::ranges::find_if(factors, [&](const auto& each) { return each.first.starts_with(lower_case(prefix)); });
  return prefix.empty() ? 1 : found->second;
}

/// In Hz, for a pattern that ends with `unit_pattern`.
std::optional<double> unit_by(const Pattern& pattern, std::string_view typed) {
  const auto found = pattern.find(plain_text(typed));
  return found ? std::optional(prefix_factor(found->groups[1], found->groups[2])) : std::nullopt;
}

const std::string unit_pattern = "(pico|nano|micro|milli|kilo|mega|giga|tera|mu|[pnumkgt])? ?(hz|hertz)(?![a-z])";

}  // namespace

Subject subject_of(std::string_view name) {
  static const Pattern frequency(R"(freq|hertz|^\W*((log|lg|ln) ?(10)?\W*)?(f|nu)( ?gw)?\b)");
  const std::string words = words_of(name);
  const Mention quantity = quantity_in(words);
  const bool times_strain = quantity.subject == Subject::characteristic_strain && words.find("freq") == nowhere;
  if (position_of(frequency, words) < quantity.position && !times_strain) return Subject::frequency;
  return quantity.subject == Subject::none && words.find("hz") != nowhere ? Subject::frequency : quantity.subject;
}

Subject quantity_in_remark(std::string_view remark) {
  static const Pattern origin(R"(\b(from|not|no|using|based on|see|http\w*)\b)");
  const std::string words = words_of(remark);
  const Mention quantity = quantity_in(words);
  // A square root in a remark is as likely part of a formula.
  static const Pattern plain_word("strain|asd|psd|spectral|hz|h ?c\\b");
  const bool clear = !is_strain(quantity.subject) ||
                     (position_of(origin, words) > quantity.position && position_of(plain_word, words) != nowhere);
  return clear ? quantity.subject : Subject::none;
}

Subject quantity_in_file_name(std::string_view name) {
  static const Pattern strain("strain(?!t|ed|ing)");
  static const Pattern asd(R"([^a-z]asd|asds?[^a-z])");
  static const Pattern psd(R"([^a-z]psd|psds?[^a-z])");
  static const Pattern characteristic(R"(\bchar|\bh ?c\b)");
  static const Pattern capitals("([AP]SD|[AP]sd)");
  const std::string words = words_of(capitals.replace(std::string(name.substr(0, 300)), " $1"));
  const auto has = [&](const Pattern& pattern) { return position_of(pattern, words) != nowhere; };
  if (!has(strain) && !has(asd) && !has(psd)) return Subject::none;
  if (words.find("omega") != nowhere || (has(asd) && has(psd))) return Subject::strain;
  if (has(asd) || has(psd)) return has(asd) ? Subject::asd : Subject::psd;
  return has(characteristic) ? Subject::characteristic_strain : Subject::strain;
}

bool mentions_h_squared(std::string_view name) {
  static const Pattern squared(R"(h ?\^?2)");
  return position_of(squared, words_of(name)) != nowhere;
}

std::optional<double> hubble_constant_in(std::string_view name) {
  static const Pattern stated(R"(\bh ?0 ?= ?(\d+(\.\d+)?))");
  constexpr double least = 10;  // In km/s/Mpc. A smaller number is h.
  const auto found = stated.find(words_of(name));
  const double value = found ? std::stod(found->groups[1]) : 0;
  return value > 0 ? std::optional(value < least ? value : value / 100) : std::nullopt;
}

bool names_the_whole(std::string_view name) {
  static const Pattern whole(R"(\b(tot|total|sum|combined|pls|plis|plisc|pi)\b)");
  return position_of(whole, words_of(name)) != nowhere;
}

bool has_scale(std::string_view name) {
  static const Pattern scale(R"(([\[(/*]|\bx|\bunits of) ?(1e|10\^\(?)[-+]?\d+(?![\d)]* ?[a-z]?hz))");
  return position_of(scale, words_of(name)) != nowhere;
}

Logarithm logarithm_in(std::string_view name) {
  static const Pattern natural(R"(\b(ln|log ?e)(\b|f\b|omega)|natural log)");
  static const Pattern ten(
      R"(\b(log|lg)(10|\b|f|nu|om|h|s\b|asd|psd|arithm\b)(?![- ]?(spac|scale|grid|bin|sampl|unif)))");
  const std::string words = words_of(name);
  if (position_of(natural, words) != nowhere) return Logarithm::natural;
  return position_of(ten, words) != nowhere ? Logarithm::ten : Logarithm::none;
}

void refuse_foreign_unit(std::string_view name) {
  static const Pattern foreign(R"(\b([umkg]?ev|mpc|rad|angular)\b)");
  static const Pattern scaled(R"(([\[(/]|\bin( units of)?) ?\d[-+.e^()\d]* ?[a-z]?hz)");
  const std::string words = replace_all(words_of(name), "log10", "log");
  if (position_of(foreign, words) != nowhere || position_of(scaled, words) != nowhere)
    throw InputError("the unit of " + quote(name) +
                     " is not known; give the frequency in Hz, or with a prefix as in kHz");
}

std::optional<double> unit_in_name(std::string_view name) {
  // Alone, in brackets, or after the word for the frequency; but not as in "GHz cavity".
  static const Pattern unit(
      R"((?:^(?=\w+$)|^l\w+?[_ ]|[\[(/] ?|(?:freq(?:uency)?|(?:^|[^a-z])(?:f|nu))(?:.*?[^a-z])??))" + unit_pattern,
      Pattern::Case::ignored);
  static const Pattern yearly(R"(1 ?/ ?(yr|year)|(yr|year)\^?\(?-1)");
  static const Pattern quoted(R"(\d ?[a-z]?hz)");
  refuse_foreign_unit(name);
  const std::string words = replace_all(words_of(name), "log10", "log");
  if (position_of(quoted, words) != nowhere) return std::nullopt;  // As in "frequencies from 10 kHz".
  if (position_of(yearly, words) != nowhere) return 1 / year_seconds;
  return unit_by(unit, name);
}

std::optional<double> unit_in_remark(std::string_view remark) {
  static const Pattern declared(
      R"((?:^|[^a-z])(?:f|x|freq[a-z]*|nu|units?)(?: (?:is|are|given|units?))* ?(?:[\[(_/:=]|in(?: units of)?) ?)" +
          unit_pattern + R"((?![\])]? *[=<>~]))",
      Pattern::Case::ignored);
  return unit_by(declared, remark);
}

}  // namespace gwscan
