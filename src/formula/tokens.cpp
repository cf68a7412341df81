#include "formula/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>

#include "core/utf8.hpp"
#include "formula/names.hpp"
#include "formula/spelling.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan::syntax {
namespace {

using Kind = Token::Kind;
using Gap = Token::Gap;

constexpr auto signs = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"**", "^"},           {".^", "^"},           {".*", "*"},           {"./", "/"},          {":=", "="},
    {"&=&", "="},          {"&=", "="},           {"\\equiv", "="},      {"\\simeq", "="},     {"\\approx", "="},
    {"\\cdot", "*"},       {"\\times", "*"},      {"\\{", "("},          {"\\}", ")"},         {"\\lbrack", "("},
    {"\\rbrack", ")"},     {"\\lvert", "|"},      {"\\rvert", "|"},      {"\\vert", "|"},      {"\\frac", "\\frac"},
    {"\\dfrac", "\\frac"}, {"\\tfrac", "\\frac"}, {"\\cfrac", "\\frac"}, {"\\sqrt", "\\sqrt"}, {"\\surd", "\\surd"},
    {"\\over", "\\over"},
});

constexpr auto modules = std::to_array<std::string_view>(
    {"np.", "numpy.", "jnp.", "math.", "mpmath.", "sympy.", "sp.", "scipy.special.", "special.", "std::"});

bool is_digit(char c) { return '0' <= c && c <= '9'; }
bool is_letter(char c) { return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z'); }
bool is_in_word(char c) { return is_letter(c) || is_digit(c) || c == '_' || c == letter_mark; }

/// The factors that a word may hold: it parts at Greek letters, and after the digits of a subscript.
std::vector<std::string> pieces_of(std::string_view word) {
  std::vector<std::string> pieces{""};
  bool at_mark = false;
  for (const char c : word) {
    if (c != letter_mark) {
      const std::string& last = pieces.back();
      const bool after_index = last.find('_') != std::string::npos && is_digit(last.back());
      if (is_letter(c) && !last.empty() && !last.ends_with('_') && (at_mark || after_index)) pieces.emplace_back();
      pieces.back() += c;
    }
    at_mark = c == letter_mark;
  }
  return pieces;
}

class Lexer {
 public:
  Lexer(std::string_view text, std::span<const std::string> parameters) : rest_(text), parameters_(parameters) {}

  std::vector<Token> run() {
    while (!rest_.empty()) {
      if (take(" ")) {
        gap_ = Gap::space;
      } else if (is_digit(at(0)) || (at(0) == '.' && is_digit(at(1)))) {
        read_number();
      } else if (!read_known_sign()) {
        is_in_word(at(0)) || (at(0) == '\\' && is_letter(at(1))) ? read_word() : read_character();
      }
    }
    // The sentence around a formula may end with it.
    if (!tokens_.empty() && (tokens_.back().is(",") || tokens_.back().is(".") || tokens_.back().is(";"))) {
      tokens_.pop_back();
    }
    tokens_.emplace_back();
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] char at(std::size_t i) const { return i < rest_.size() ? rest_[i] : '\0'; }

  bool take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  template <typename Test>
  std::string take_while(const Test& test) {
    std::string taken(rest_.begin(), std::ranges::find_if_not(rest_, test));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  Token& add(Kind kind, std::string_view text) {
    return tokens_.emplace_back(Token{kind, std::string(text), std::exchange(gap_, Gap::none)});
  }

  /// The exponent of 1e-3, of Fortran's 1d-3 or of Mathematica's 1*^-3, if one follows.
  std::string take_exponent(const std::string& mantissa) {
    const bool fortran = at(0) == 'd' || at(0) == 'D';
    const std::size_t mark = rest_.starts_with("*^") ? 2 : fortran || at(0) == 'e' || at(0) == 'E' ? 1 : 0;
    const std::size_t sign = at(mark) == '-' || at(mark) == '+' ? 1 : 0;
    if (mark == 0 || !is_digit(at(mark + sign))) return "";
    const std::string letter(1, at(0));
    std::string exponent(rest_.substr(mark, sign));
    rest_.remove_prefix(mark + sign);
    exponent += take_while(is_digit);
    if (fortran && (find_symbol(letter, parameters_) || find_symbol(letter + exponent, parameters_))) {
      throw InputError(
          fmt::format("{0}{1}{2} can be read in two ways; write {0}e{2} or {0}*{1}{2}", mantissa, letter, exponent));
    }
    return "e" + exponent;
  }

  void read_number() {
    std::string text = take_while(is_digit);
    if (take(".")) text.append(".").append(take_while(is_digit));
    text += take_exponent(text);
    if (std::from_chars(text.data(), text.data() + text.size(), add(Kind::number, text).value).ec != std::errc()) {
      throw InputError(quote(text) + " is out of the range of a double");
    }
  }

  bool read_known_sign() {
    for (const auto& [typed, plain] : signs) {
      if ((is_letter(typed.back()) && is_letter(at(typed.size()))) || !take(typed)) continue;
      if (typed[0] == '\\' && gap_ == Gap::none) gap_ = Gap::backslash;
      add(Kind::sign, plain);
      return true;
    }
    return false;
  }

  void read_character() {
    std::string text(1, at(0));
    rest_.remove_prefix(1);
    add(Kind::sign, text + take_while(continues_character));
  }

  void read_word() {
    const auto module = std::ranges::find_if(modules, [&](std::string_view name) { return rest_.starts_with(name); });
    if (module != modules.end() && is_letter(at(module->size())) && take(*module)) {
      add(Kind::name, take_while(is_in_word)).module = *module;
      return;
    }
    std::string word;
    if (take("\\")) {
      if (gap_ == Gap::none) gap_ = Gap::backslash;
      word = take_while(is_letter);
    }
    if (word.empty() || at(0) == '_') word += take_while(is_in_word);
    const std::vector<std::string> pieces = pieces_of(word);
    const std::string whole = std::accumulate(pieces.begin(), pieces.end(), std::string());
    if (is_known(whole) || !is_product(pieces)) {
      add(Kind::name, whole);
    } else {
      for (const std::string& piece : pieces) add(Kind::name, piece);
    }
  }

  [[nodiscard]] bool is_known(const std::string& name) const {
    return find_symbol(name, parameters_) || find_function(name) != nullptr;
  }

  /// Copied from a page, the mass m_φ loses its subscript. So mφ is no product, unless m is the user's.
  [[nodiscard]] bool is_product(const std::vector<std::string>& pieces) const {
    const auto is_subscript = [&](const std::string& a, const std::string& b) {
      return ((a == "m" && b == "phi") || (a == "phi" && b == "m")) &&
             std::ranges::find(parameters_, "m") == parameters_.end();
    };
    return std::ranges::adjacent_find(pieces, is_subscript) == pieces.end();
  }

  std::string_view rest_;
  std::span<const std::string> parameters_;
  std::vector<Token> tokens_;
  Gap gap_ = Gap::none;
};

}  // namespace

std::vector<Token> tokens_of(std::string_view formula, std::span<const std::string> parameters) {
  return Lexer(plain_spelling(formula), parameters).run();
}

}  // namespace gwscan::syntax
