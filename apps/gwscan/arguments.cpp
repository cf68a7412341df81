#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "command.hpp"
#include "gwscan/core/number.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

double number_for(const std::string& key, std::string_view text) {
  try {
    return parse_number(text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", key, error.what()));
  }
}

}  // namespace

std::string Arguments::text(const std::string& key, const std::string& fallback) const {
  if (!has(key)) return fallback;
  if (all(key).back().empty()) throw InputError(key + " is empty");
  return all(key).back();
}

std::vector<std::string> Arguments::words(const std::string& key) const {
  std::vector<std::string> result;
  for (const std::string& value : all(key)) {
    for (const std::string_view word : split(value, ',')) result.emplace_back(trim(word));
  }
  return result;
}

std::vector<double> Arguments::numbers(const std::string& key) const {
  std::vector<double> result;
  for (const std::string& word : words(key)) result.push_back(number_for(key, word));
  return result;
}

double Arguments::number(const std::string& key, double fallback) const {
  return has(key) ? number_for(key, text(key)) : fallback;
}

double Arguments::positive(const std::string& key, double fallback) const {
  const double value = number(key, fallback);
  if (value <= 0) throw InputError(fmt::format("{} is {}, but must be positive", key, value));
  return value;
}

std::size_t Arguments::count(const std::string& key, std::size_t fallback) const {
  if (!has(key)) return fallback;
  const double value = number(key, 0);
  if (value < 0 || value > 1e15 || value != std::floor(value))
    throw InputError(fmt::format("{} is {}, but must be a whole number from 0 to 1e15", key, value));
  return static_cast<std::size_t>(value);
}

std::size_t Arguments::choice(const std::string& key, const std::vector<std::string>& words) const {
  const auto found = std::ranges::find(words, normal_name(text(key, words[0])), normal_name);
  if (found == words.end())
    throw InputError(fmt::format("{} cannot be {}{}", key, quote(text(key)), suggestion(text(key), words)));
  return static_cast<std::size_t>(found - words.begin());
}

Format Arguments::format(Format fallback) const {
  return has("--format") ? static_cast<Format>(choice("--format", {"table", "csv", "json", "latex"})) : fallback;
}

}  // namespace gwscan
