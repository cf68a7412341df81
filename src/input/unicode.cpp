#include "input/unicode.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "core/utf8.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/text_file.hpp"

namespace gwscan {
namespace {

/// Each of `signs` stands for the character at its place in `plain`.
struct Spelling {
  std::u32string_view signs;
  std::string_view plain;
};

constexpr Spelling level{U"−–‐‑×·⋅∙∗÷⁄∕∣\u200a\u200b\u2061\u2062\ufeff", "----*****///|     "};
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
    for (length = 1; length < wanted && length < text.size() && continues_character(text[length]); ++length) {
      code = code << 6U | (byte(length) & 0x3fU);
    }
    const bool whole = length == wanted && (wanted > 1) == (byte(0) >= 0x80) && (wanted > 1) == (code >= 0x80);
    characters.push_back({whole ? code : U'\ufffd', text.substr(0, length)});
  }
  return characters;
}

/// The usual form of a letter that has a variant, or that is set in the italics of mathematics.
char32_t upright(char32_t code) {
  constexpr std::u32string_view variants = U"ϕ𝜙ϵ𝜖ϑµℎ∆\u2126";
  constexpr std::u32string_view usual = U"φφεεθμhΔ\u03a9";
  if (const std::size_t at = variants.find(code); at != std::u32string_view::npos) return usual[at];
  for (const std::u32string_view range : {U"𝐴𝑍A", U"𝑎𝑧a", U"𝛢𝛺Α", U"𝛼𝜔α"}) {
    if (range[0] <= code && code <= range[1]) return code - range[0] + range[2];
  }
  return code;
}

std::string spelling_of(const Character& character) {
  if (const std::size_t at = level.signs.find(character.code); at != std::u32string_view::npos)
    return {level.plain[at]};
  const char32_t code = upright(character.code);
  return code == character.code ? std::string(character.bytes) : utf8_of(code);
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

}  // namespace

std::string utf8_of(char32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  const unsigned followers = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  std::string bytes{static_cast<char>(0xff80U >> followers | code >> 6 * followers)};
  for (unsigned i = followers; i-- > 0;) bytes += static_cast<char>(0x80U | (code >> 6 * i & 0x3fU));
  return bytes;
}

std::string as_greek_letter(std::string_view name) {
  for (char32_t i = greek_names.size(); i-- > 0;)
    if (greek_names.at(i) == name) return utf8_of(U'α' + i);
  return std::string(name);
}

std::string with_plain_signs(std::string_view text) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return std::string(text);
  const std::vector<Character> characters = characters_of(text);
  std::string plain;
  for (std::size_t at = 0; at < characters.size();) {
    if (const std::string exponent = take_run(raised, characters, at); !exponent.empty()) {
      plain.append("^{").append(exponent).append("}");
    } else if (const std::string index = take_run(lowered, characters, at); !index.empty()) {
      plain.append("_").append(index);
    } else {
      plain += spelling_of(characters[at++]);
    }
  }
  return with_plain_spaces(plain);
}

std::string with_plain_spaces(std::string text) {
  for (const char* space : {"\u00a0", "\u2002", "\u2003", "\u2007", "\u2009", "\u202f", "\u3000"}) {
    text = replace_all(std::move(text), space, " ");
  }
  for (const char* invisible : {"\u200b", "\u2060", "\u00ad", "\u200e"})
    text = replace_all(std::move(text), invisible, "");
  return text;
}

}  // namespace gwscan
