#include "scan/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gwscan/core/status.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {

std::vector<Finding> status_findings(std::span<const std::size_t> points, std::span<const std::size_t> modes) {
  std::vector<Finding> found;
  for (auto i = static_cast<std::size_t>(Status::ok) + 1; i < std::min(points.size(), status_texts.size()); ++i) {
    if (points[i] + modes[i] == 0) continue;
    const StatusText& text = status_texts.at(i);
    const std::string count = points[i] > 0 ? counted(points[i], "point") : counted(modes[i], "mode");
    found.push_back(
        {count, text.name, text.meaning,
         fmt::format("{} with the status {}: {}. What to change: {}", count, text.name, text.meaning, text.remedy),
         Finding::Kind::status});
  }
  return found;
}

bool need_a_table(std::span<const Finding> findings) {
  constexpr std::size_t half_a_screen = 1200;  // In characters.
  std::size_t length = 0;
  for (const Finding& each : findings) length += each.advice.size();
  return length > half_a_screen;
}

std::string table_of(std::span<const Finding> findings, const std::string& archive) {
  std::size_t count_width = 0;
  std::size_t name_width = 0;
  for (const Finding& each : findings) {
    count_width = std::max(count_width, each.count.size());
    name_width = std::max(name_width, each.name.size());
  }
  std::string text;
  for (const Finding& each : findings)
    text += fmt::format("  {:>{}}  {:<{}}  {}\n", each.count, count_width, each.name, name_width, each.brief);
  return text + fmt::format("For what to do about each: gwscan status {} --explain", shell_word(archive));
}

void warn_of(std::span<const Finding> findings, const std::string& archive) {
  if (need_a_table(findings)) return warn("some results are missing, or need care:\n" + table_of(findings, archive));
  for (const Finding& each : findings) each.kind == Finding::Kind::caution ? warn(each.advice) : say(each.advice);
}

}  // namespace gwscan
