#include "archive/joined.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "scan/scan.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

using Archives = std::vector<std::unique_ptr<ArchiveReader>>;

Archives open_all(const std::vector<std::string>& paths) {
  constexpr std::size_t most_archives = 500;  // Each holds a file open.
  if (paths.size() > most_archives)
    throw InputError(fmt::format("at most {} archives can be read as one", most_archives));
  Archives archives;
  for (const std::string& path : paths) {
    const Contents& own = archives.emplace_back(std::make_unique<ArchiveReader>(path))->schema().contents();
    for (std::size_t i = 0; i + 1 < archives.size(); ++i) {
      if (std::filesystem::equivalent(paths[i], path)) throw InputError(path + " is given twice");
    }
    for (const Source& source : sources()) {
      if (own.has_source(source.name) != archives[0]->schema().contents().has_source(source.name))
        throw InputError(
            fmt::format("only one of {} and {} counts the source {}, so their SNRs cannot be set side by side",
                        paths[0], path, source.name));
    }
  }
  return archives;
}

/// Points with one label count as one model, as those of a job array should. But every formula's default label is the
/// same.
void warn_of_mixed_models(const Archives& archives) {
  std::map<std::string, std::pair<std::string, std::string>> first;  // By label: the potential, and the archive.
  for (const auto& archive : archives) {
    try {
      for (const Model& model : archive->scan().models()) {
        const std::string potential = model.name + " " + model.potential;
        const auto& [known, path] = first.try_emplace(model.label, potential, archive->path()).first->second;
        if (known != potential && path != archive->path())
          return warn(
              fmt::format("the label {} has another potential in {} than in {}, but both count as one model; select by "
                          "the column archive, or label them apart",
                          quote(model.label), archive->path(), path));
      }
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the config of a later release cannot be compared.
    }
  }
}

auto same_input(const Contents::Input& input) {
  return [&input](const Contents::Input& other) {
    return other.key == input.key && other.is_parameter == input.is_parameter;
  };
}

Contents joined_contents(const Archives& archives) {
  Contents all{.modes_per_task = 1};
  std::size_t points = 0;
  for (const auto& archive : archives) {
    const Contents& own = archive->schema().contents();
    all.parts.push_back({archive->path(), points});
    points += archive->schema().point_count();
    all.models.insert(all.models.end(), own.models.begin(), own.models.end());
    all.mode_count = all.modes_per_task = std::max(all.mode_count, own.mode_count);
    for (const Contents::Column& column : own.point_columns) {
      const bool known =
          std::ranges::any_of(all.point_columns, [&](const auto& other) { return other.is_same(column); });
      if (column.role == Contents::Role::parameter && !known) all.point_columns.push_back(column);
    }
  }
  // Our own columns follow, since they give way to the names of all the parameters.
  for (const auto& archive : archives) {
    const Contents& own = archive->schema().contents();
    all.adopt(own);
    for (Contents::Input input : own.inputs) {
      if (!input.is_parameter) input.column = all.name_for(input.key);
      if (std::ranges::none_of(all.inputs, same_input(input))) all.inputs.push_back(std::move(input));
    }
    for (const std::string& name : own.usual_inputs) {
      if (std::ranges::count(all.usual_inputs, name) == 0) all.usual_inputs.push_back(name);
    }
  }
  return all;
}

}  // namespace

JoinedArchives::JoinedArchives(const std::vector<std::string>& paths)
    : archives_(open_all(paths)),
      schema_(joined_contents(archives_)),
      name_(fmt::format("{} and the other archives", paths.at(0))) {
  warn_of_mixed_models(archives_);
  for (const auto& archive : archives_) maps_.emplace_back(schema_, archive->schema());
}

void JoinedArchives::for_each_part(Interval points, const std::function<void(std::size_t, Interval)>& read) const {
  for (std::size_t first = points.first; first < points.end();) {
    const std::size_t part = schema_.contents().part_of(first);
    const std::size_t own = schema_.contents().own_number(first);
    const std::size_t count = std::min(points.end() - first, archives_[part]->schema().point_count() - own);
    read(part, {own, count});
    first += count;
  }
}

PointRows JoinedArchives::points(Interval points) const {
  const Contents& all = schema_.contents();
  PointRows result;
  for_each_part(points, [&](std::size_t part, Interval own) {
    const PointRows read = archives_[part]->points(own);
    const std::size_t first_model = schema_.model_of(all.parts[part].first_point);
    std::vector<std::size_t> places;
    for (const Contents::Input& input : archives_[part]->schema().contents().inputs)
      places.push_back(
          static_cast<std::size_t>(std::ranges::find_if(all.inputs, same_input(input)) - all.inputs.begin()));
    for (const PointRow& known : read.rows) {
      PointRow& row = result.rows.emplace_back(
          PointRow{first_model + known.model, known.label, std::vector<Value>(all.inputs.size()),
                   std::vector<double>(all.point_columns.size(), not_a_number), known.observables,
                   std::vector<float>(schema_.curve_numbers(), NAN), known.origin});
      for (std::size_t i = 0; i < places.size(); ++i) row.inputs[places[i]] = known.inputs[i];
      maps_[part].copy_point(known.values, known.curves, row);
    }
    result.integrity.insert(result.integrity.end(), read.integrity.begin(), read.integrity.end());
  });
  return result;
}

ModeRows JoinedArchives::modes(Interval points) const {
  ModeRows result{.width = schema_.mode_count(), .stride = schema_.numbers_per_mode()};
  result.numbers = schema_.numbers_of(std::vector<Mode>(points.count * result.width));
  for_each_part(points, [&](std::size_t part, Interval own) {
    const ModeRows read = archives_[part]->modes(own);
    for (std::size_t row = 0; row < own.count; ++row) {
      for (std::size_t mode = 0; mode < read.width; ++mode) {
        maps_[part].copy_mode(
            read.numbers_of(row).subspan(mode * read.stride),
            std::span(result.numbers).subspan((result.widths.size() * result.width + mode) * result.stride));
      }
      result.widths.push_back(read.width);
    }
  });
  result.modes = schema_.modes_from(result.numbers);
  return result;
}

}  // namespace gwscan
