#include "formula/spelling.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "gwscan/core/text.hpp"
#include "input/pattern.hpp"
#include "input/unicode.hpp"

namespace gwscan::syntax {
namespace {

/// The signs that only a formula has.
constexpr auto spellings = std::to_array<std::pair<const char*, const char*>>({{"≡", "="},
                                                                               {"≃", "="},
                                                                               {"≈", "="},
                                                                               {"√", "\\surd "},
                                                                               {"ℯ", " e "},
                                                                               {"ⅇ", " e "},
                                                                               {"½", "\\frac{1}{2}"},
                                                                               {"⅓", "\\frac{1}{3}"},
                                                                               {"⅔", "\\frac{2}{3}"},
                                                                               {"¼", "\\frac{1}{4}"},
                                                                               {"¾", "\\frac{3}{4}"},
                                                                               {"$", " "},
                                                                               {"~", " "}});

std::string marked(std::string_view name, bool capital) {
  std::string text = letter_mark + std::string(name) + letter_mark;
  if (capital) text[1] = static_cast<char>(text[1] - 'a' + 'A');
  return text;
}

std::string without_unicode(std::string_view formula) {
  std::string text = with_plain_signs(formula);
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  for (const auto& [sign, plain] : spellings) text = replace_all(text, sign, plain);
  if (character_count(text) == text.size()) return text;
  for (char32_t i = 0; i < greek_names.size(); ++i) {
    text = replace_all(text, utf8_of(U'α' + i), marked(greek_names.at(i), false));
    text = replace_all(text, utf8_of(U'Α' + i), marked(greek_names.at(i), true));
  }
  return text;
}

/// \[Phi], \[CurlyPhi] and \[CapitalLambda].
std::string without_named_letters(std::string text) {
  for (const std::string_view name : greek_names) {
    const std::string title = marked(name, true).substr(1, name.size());
    text = replace_all(text, "\\[" + title + "]", marked(name, false));
    text = replace_all(text, "\\[Curly" + title + "]", marked(name, false));
    text = replace_all(text, "\\[Capital" + title + "]", marked(name, true));
  }
  return replace_all(text, "\\[ExponentialE]", " e ");
}

/// Every repeat is bounded, since Pattern recurses on each character that it matches.
std::string without_typesetting(std::string text) {
  static const std::vector<std::pair<Pattern, const char*>> rules{
      {Pattern(R"(^ {0,9}\\[\[(]|\\[\])] {0,9}$|\\[,;:! ]|\\(begin|end|label)\{[\w:*-]{1,40}\})"), " "},
      {Pattern(R"(\\(left|right|[bB]igg?[lr]?|q?quad|displaystyle|nonumber)(?![A-Za-z]))"), " "},
      {Pattern(R"(\\(mathrm|mathit|text|textrm|operatorname) ?\{ ?(\w{1,40}) ?\})"), " $2 "},
      {Pattern(R"(\{ ?\\(rm|it) {1,9}(\w{1,40}) ?\})"), " $2 "},
      {Pattern(R"(Subscript\[([\w\x01]{1,40}), ?([\w\x01]{1,40})\])"), "$1_$2 "},
      {Pattern(R"((\\[A-Za-z]{1,40})_\*|_\{ ?(\*|\\ast) ?\}|_\\ast\b)"), "$1_star "},
      {Pattern(R"( {0,9}_(?: ?\{ {0,9}\\?([\w\x01]{1,40}) {0,9}\}|\\([A-Za-z]{1,40})| {1,9}(\w{1,40})))"), "_$1$2$3 "},
      {Pattern(R"((\^(?:\d|\{[^{}]{1,40}\}))(_\w{1,40}))"), "$2$1"},
      {Pattern(R"(\\[dtc]?frac ?(\d) ?(\d))"), "\\frac{$1}{$2}"},
      {Pattern(R"(\\([dtc]?frac|sqrt) ?(\d))"), "\\$1{$2}"},
  };
  for (const auto& [pattern, plain] : rules) text = pattern.replace(text, plain);
  return text;
}

}  // namespace

std::string plain_spelling(std::string_view formula) {
  std::string text = without_unicode(formula);
  if (text.find("\\[") != std::string::npos) text = without_named_letters(text);
  const bool typeset = text.find_first_of("\\{") != std::string::npos || text.find("Subscript[") != std::string::npos;
  return typeset ? without_typesetting(text) : text;
}

}  // namespace gwscan::syntax
