#include "query/legend.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gwscan {
namespace {

/// How many digits tell a number from its neighbours.
int digits_among(const std::set<double>& numbers, double number) {
  constexpr double usual = 5;
  constexpr double most = 15;
  const auto own = numbers.find(number);
  if (std::isnan(number) || own == numbers.end()) return static_cast<int>(usual);
  double gap = own == numbers.begin() ? infinity : number - *std::prev(own);
  if (std::next(own) != numbers.end()) gap = std::min(gap, *std::next(own) - number);
  return static_cast<int>(std::clamp(std::floor(std::log10(std::abs(number) / gap)) + 2, usual, most));
}

}  // namespace

void Legend::add(const PointRow& point) {
  seen_models_.insert(point.model);
  for (std::size_t i = 0; i < seen_.size(); ++i) {
    const Value& value = point.inputs[i];
    if (!value.word.empty()) seen_[i].words.emplace(value.word);
    if (value.if_number()) seen_[i].numbers.insert(value.number);
    seen_[i].absent |= !value.given();
  }
}

/// The label tells a model that has a parameter from one that has not; nothing else tells of a key that is absent.
bool Legend::varies(std::size_t input) const {
  const Seen& seen = seen_[input];
  return seen.size() > (seen.absent && !inputs_[input].is_parameter ? 0 : 1);
}

std::vector<std::string> Legend::varying() const {
  std::vector<std::pair<long, std::string>> ranked;
  for (std::size_t i = 0; i < seen_.size(); ++i) {
    if (varies(i)) ranked.emplace_back(-static_cast<long>(seen_[i].size()), inputs_[i].column);
  }
  std::ranges::sort(ranked);
  std::vector<std::string> columns;
  for (const auto& [rank, column] : ranked) columns.push_back(column);
  return columns;
}

std::set<std::string> Legend::scattered() const {
  std::set<std::string> columns;
  for (const std::string& column : varying()) {
    const auto scatters = [&](std::size_t model) {
      return std::ranges::count(models_.at(model).scattered, column) > 0;
    };
    if (std::ranges::any_of(seen_models_, scatters)) columns.insert(column);
  }
  return columns;
}

std::vector<Legend::Difference> Legend::differences(const PointRow& point) const {
  std::vector<Difference> found;
  for (std::size_t i = 0; i < seen_.size(); ++i) {
    if (varies(i) && point.inputs[i].given())
      found.push_back({inputs_[i].column, point.inputs[i], digits_among(seen_[i].numbers, point.inputs[i].number)});
  }
  return found;
}

std::string Legend::conditions(const PointRow& point) const {
  std::string text = "model=" + point.label;
  for (const auto& [column, value, digits] : differences(point)) {
    text += value.word.empty() ? fmt::format(",{}={:.{}g}", column, value.number, std::max(digits, 10))
                               : fmt::format(",{}={}", column, value.word);
  }
  return text;
}

}  // namespace gwscan
