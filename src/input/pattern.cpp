#include "input/pattern.hpp"

#include <regex>

namespace gwscan {
namespace {

Pattern::Match match_of(const std::smatch& found) {
  return {static_cast<std::size_t>(found.position()), {found.begin(), found.end()}};
}

}  // namespace

struct Pattern::Compiled {
  std::regex regex;
};

Pattern::Pattern(std::string_view expression, Case letters)
    : compiled_(std::make_shared<Compiled>(Compiled{std::regex(
          std::string(expression), letters == Case::ignored ? std::regex::icase : std::regex::ECMAScript)})) {}

std::optional<Pattern::Match> Pattern::match(const std::string& text) const {
  std::smatch found;
  return std::regex_match(text, found, compiled_->regex) ? std::optional(match_of(found)) : std::nullopt;
}

std::optional<Pattern::Match> Pattern::find(const std::string& text) const {
  std::smatch found;
  return std::regex_search(text, found, compiled_->regex) ? std::optional(match_of(found)) : std::nullopt;
}

std::string Pattern::replace(const std::string& text, const char* replacement) const {
  return std::regex_replace(text, compiled_->regex, replacement);
}

}  // namespace gwscan
