#include "formula/spelling.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "gwscan/core/text.hpp"
#include "input/pattern.hpp"

namespace gwscan::syntax {
namespace {

/// In the order of Unicode, which has two sigmas.
constexpr auto greek = std::to_array<std::string_view>(
    {"alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
     "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
     "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"});

struct Spelling {
  std::u32string_view signs;
  std::string_view plain;
};

constexpr auto spellings = std::to_array<Spelling>({
    {U"−–‐‑", "-"},
    {U"×·⋅∙∗", "*"},
    {U"÷⁄∕", "/"},
    {U"∣", "|"},
    {U"≡≃≈", "="},
    {U"√", "\\surd "},
    {U"ℯⅇ", " e "},
    {U"½", "\\frac{1}{2}"},
    {U"⅓", "\\frac{1}{3}"},
    {U"⅔", "\\frac{2}{3}"},
    {U"¼", "\\frac{1}{4}"},
    {U"¾", "\\frac{3}{4}"},
    {U"$~\u00a0\u2002\u2003\u2009\u200a\u200b\u202f\u2061\u2062\ufeff", " "},
});

constexpr Spelling raised{U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟⁿᵖᵐᵏ", "0123456789+-()/npmk"};
constexpr Spelling lowered{U"₀₁₂₃₄₅₆₇₈₉ₐₑᵢₖₗₘₙₚᵣₛₜ", "0123456789aeiklmnprst"};

struct Character {
  char32_t code;
  std::string_view bytes;
};

/// Bytes that are not UTF-8 get a code that no table holds.
std::vector<Character> characters_of(std::string_view text) {
  std::vector<Character> characters;
  for (std::size_t length = 0; !text.empty(); text.remove_prefix(length)) {
    const auto byte = [&](std::size_t i) { return static_cast<std::uint8_t>(text[i]); };
    const std::size_t wanted = byte(0) < 0xc0 ? 1 : byte(0) < 0xe0 ? 2 : byte(0) < 0xf0 ? 3 : 4;
    char32_t code = byte(0) & (wanted == 1 ? 0xffU : 0x7fU >> wanted);
    for (length = 1; length < wanted && length < text.size() && (byte(length) & 0xc0U) == 0x80U; ++length) {
      code = code << 6U | (byte(length) & 0x3fU);
    }
    const bool whole = length == wanted && (wanted > 1) == (byte(0) >= 0x80) && (wanted > 1) == (code >= 0x80);
    characters.push_back({whole ? code : U'\ufffd', text.substr(0, length)});
  }
  return characters;
}

/// The usual form of a letter that has a variant, or that is set in the italics of mathematics.
char32_t upright(char32_t code) {
  constexpr std::u32string_view variants = U"ϕ𝜙ϵ𝜖ϑµℎ∆";
  constexpr std::u32string_view usual = U"φφεεθμhΔ";
  if (const std::size_t at = variants.find(code); at != std::u32string_view::npos) return usual[at];
  for (const std::u32string_view range : {U"𝐴𝑍A", U"𝑎𝑧a", U"𝛢𝛺Α", U"𝛼𝜔α"}) {
    if (range[0] <= code && code <= range[1]) return code - range[0] + range[2];
  }
  return code;
}

std::string marked(std::string_view name, bool capital) {
  std::string text = letter_mark + std::string(name) + letter_mark;
  if (capital) text[1] = static_cast<char>(text[1] - 'a' + 'A');
  return text;
}

std::string spelling_of(const Character& character) {
  const char32_t code = upright(character.code);
  if (U'α' <= code && code <= U'ω') return marked(greek.at(code - U'α'), false);
  if (U'Α' <= code && code <= U'Ω') return marked(greek.at(code - U'Α'), true);
  for (const Spelling& spelling : spellings) {
    if (spelling.signs.find(code) != std::u32string_view::npos) return std::string(spelling.plain);
  }
  if (code >= 0x80) return std::string(character.bytes);
  return {code < U' ' ? ' ' : static_cast<char>(code)};
}

/// Takes the raised or lowered signs from `at` on. A slash between two raised ones belongs to them.
std::string take_run(const Spelling& kind, const std::vector<Character>& characters, std::size_t& at) {
  const auto place = [&](std::size_t i) {
    return i < characters.size() ? kind.signs.find(characters[i].code) : std::u32string_view::npos;
  };
  std::string run;
  for (; at < characters.size(); ++at) {
    if (place(at) != std::u32string_view::npos) {
      run += kind.plain[place(at)];
    } else if (&kind == &raised && !run.empty() && place(at + 1) != std::u32string_view::npos &&
               spelling_of(characters[at]) == "/") {
      run += '/';
    } else {
      break;
    }
  }
  return run;
}

std::string without_unicode(std::string_view formula) {
  const std::vector<Character> characters = characters_of(formula);
  std::string text;
  for (std::size_t at = 0; at < characters.size();) {
    if (const std::string exponent = take_run(raised, characters, at); !exponent.empty()) {
      text += "^{" + exponent + "}";
    } else if (const std::string index = take_run(lowered, characters, at); !index.empty()) {
      text += "_" + index;
    } else {
      text += spelling_of(characters[at++]);
    }
  }
  return text;
}

/// \[Phi], \[CurlyPhi] and \[CapitalLambda].
std::string without_named_letters(std::string text) {
  for (const std::string_view name : greek) {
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
