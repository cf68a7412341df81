#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gwscan {

/// A regular expression in the syntax of ECMAScript. It hides <regex>, which takes seconds to compile in each file that
/// uses it. Matching recurses on each character, so give it texts or repeats of bounded length.
class Pattern {
 public:
  enum class Case : std::uint8_t { counts, ignored };

  struct Match {
    std::size_t position;
    std::vector<std::string> groups;  ///< The whole match, and then each group. One that took no part is empty.
  };

  explicit Pattern(std::string_view expression, Case letters = Case::counts);

  /// Empty unless all of the text matches.
  [[nodiscard]] std::optional<Match> match(const std::string& text) const;
  /// The first match within the text.
  [[nodiscard]] std::optional<Match> find(const std::string& text) const;
  /// Replaces every match. In `replacement`, $1 stands for the first group.
  [[nodiscard]] std::string replace(const std::string& text, const char* replacement) const;

 private:
  struct Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace gwscan
