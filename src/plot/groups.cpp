#include "plot/groups.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "gwscan/core/text.hpp"
#include "plot/markup.hpp"

namespace gwscan {

std::vector<double> coordinates(std::span<const Group> groups, double Dot::*coordinate) {
  std::vector<double> values;
  for (const Group& group : groups) {
    for (const Dot& dot : group.dots) values.push_back(dot.*coordinate);
  }
  return values;
}

const Column& number_column(const Columns& columns, const std::string& name) {
  const Column& found = columns.find(name);
  if (found.level == Level::mode || !found.words.empty())
    throw InputError(found.name + " is not a number that each point has");
  return found;
}

Grouping::Grouping(const ArchiveReader& archive, const Columns& columns, const std::vector<std::string>& where,
                   const Column& x, const Column& y, std::size_t dimensions)
    : schema_(archive.schema()),
      columns_(columns),
      x_(x),
      y_(y),
      map_(dimensions == 2),
      selection_(archive, columns, where),
      legend_(schema_) {
  constexpr std::size_t most_points = 200'000;
  selection_.each_point(Level::point, [&](const Row& row) {
    if (!selection_.admits_any_mode(row)) return true;
    points_.push_back(row.point_index);
    legend_.add(*row.point);
    if (points_.size() > most_points)
      throw InputError(fmt::format("more than {} points are selected; choose fewer with --where", most_points));
    return true;
  });
  if (points_.empty()) throw InputError(selection_.explain_empty());
  running_ = legend_.scattered();
  std::vector<std::string> inputs = legend_.varying();
  const auto on_axis = [&](const std::string& name) { return name == x.name || name == y.name; };
  std::stable_partition(inputs.begin(), inputs.end(), on_axis);
  const bool scattered = !running_.empty();
  for (const std::string& input : inputs) {
    if (running_.size() < dimensions || (scattered && on_axis(input))) running_.insert(input);
  }
}

std::vector<Group> Grouping::gather(const Read& read, std::size_t most) const {
  std::vector<const Column*> inputs;
  for (const std::string& name : running_) inputs.push_back(&columns_.find(name));
  std::vector<Group> groups;
  std::map<std::string, std::size_t> places;
  std::size_t drawn = 0;
  selection_.each_point(Level::point, [&](const Row& row) {
    if (!std::ranges::binary_search(points_, row.point_index)) return true;
    Dot dot = map_ ? Dot{x_.asked_or_found(row), y_.asked_or_found(row)} : Dot{x_.value(row), y_.value(row)};
    std::vector<double> extras;
    if (!std::isfinite(dot.x + dot.y) || !read(row, dot, extras)) return true;
    const auto [place, fresh] = places.emplace(legend_markup(legend_, *row.point, running_), groups.size());
    if (fresh)
      groups.push_back(
          {.title = place->first, .inputs = decltype(Group::inputs)(inputs.size()), .model = row.point->label});
    Group& group = groups[place->second];
    group.scattered |= !schema_.contents().models.at(row.point->model).scattered.empty();
    // A config lists its words before its numbers, but a curve must run through them in the order of their values.
    auto at = static_cast<std::ptrdiff_t>(group.dots.size());
    while (!map_ && !group.scattered && inputs.size() == 1 && at > 0 &&
           group.inputs[0].begin()[at - 1] > inputs[0]->place_on_axis(row))
      --at;
    group.dots.insert(group.dots.begin() + at, dot);
    group.extras.insert(group.extras.begin() + at, std::move(extras));
    for (std::size_t i = 0; i < inputs.size(); ++i)
      group.inputs[i].insert(group.inputs[i].begin() + at,
                             map_ ? inputs[i]->asked_or_found(row) : inputs[i]->place_on_axis(row));
    columns_.shown().add(row);
    ++drawn;
    return true;
  });
  if (drawn == 0) {
    columns_.warn_of_doubts();
    throw InputError("no selected point has values in these columns, so there is nothing to draw");
  }
  if (drawn < points_.size())
    say(counted(points_.size() - drawn, "point") + " without values in these columns left out");
  if (groups.size() > most) {
    throw InputError(fmt::format(
        "the points fall into {} groups, too many for one picture; fix more inputs with --where, or map two with --z",
        groups.size()));
  }
  return groups;
}

}  // namespace gwscan
