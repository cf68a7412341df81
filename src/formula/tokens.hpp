#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gwscan::syntax {

struct Token {
  enum class Kind : std::uint8_t { number, name, sign, end };
  /// What parts it from the token before: nothing, the backslash of a command, or a space.
  enum class Gap : std::uint8_t { none, backslash, space };

  Kind kind = Kind::end;
  /// A sign is one of + - * / ^ ( ) [ ] { } | , = or \frac \sqrt \surd \over, or a character with no meaning.
  std::string text;
  Gap gap = Gap::none;
  double value = 0;
  std::string module;  ///< The np of np.exp.

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::sign && text == sign; }
  [[nodiscard]] bool opens() const { return is("(") || is("[") || is("{"); }
  [[nodiscard]] bool closes() const { return is(")") || is("]") || is("}"); }
};

/// The last token is the end. The parameters tell a name from a product, as with φ0 and aφ. Throws InputError.
std::vector<Token> tokens_of(std::string_view formula, std::span<const std::string> parameters);

}  // namespace gwscan::syntax
