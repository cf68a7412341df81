#include "config/config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "config/model_entries.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/text_file.hpp"
#include "gwscan/models/registry.hpp"
#include "scan/keys.hpp"
#include "scan/parameters.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

constexpr std::array grid_keys{keys::k_over_kref, keys::frequency_hz, keys::modes};

void refuse_unknown_keys(const Fields& top) {
  for (const ModelType& type : model_types()) {
    for (const Parameter& parameter : type.parameters) {
      const ConfigField* field = top.find(parameter.key);
      if (field == nullptr) continue;
      throw LineError(field->line,
                      fmt::format("{0} belongs to a model, as in '- {{name: {1}, {0}: 2}}'", parameter.key, type.name));
    }
  }
  if (const ConfigField* table = top.find("table"))
    throw LineError(table->line, "table belongs to a model, as in '- {name: t_model, table: points.csv}'");
  std::vector<std::string> known = scan_wide_keys();
  known.emplace_back("sample");
  for (const Key& key : model_keys()) known.emplace_back(key.name());
  top.refuse_other_than(known);
}

double number_or(const Fields& top, const Parameter& parameter, double fallback) {
  const ConfigField* field = top.find(parameter.key);
  return field != nullptr ? read_number(*field, parameter) : fallback;
}

Sources read_sources(const ConfigField& field) {
  std::vector<std::string> names{"all"};
  for (const Source& source : sources()) names.emplace_back(source.name);
  Sources asked{.primordial = false};
  for (const std::string& text : read_texts(field)) {
    for (const std::string_view word : split(text, ',')) {
      const std::string name = normal_name(trim(word));
      if (std::ranges::count(names, name) == 0)
        throw LineError(field.line, "unknown source " + quote(word) + suggestion(word, names));
      for (const Source& source : sources())
        asked.*source.is_asked = asked.*source.is_asked || name == "all" || name == source.name;
    }
  }
  return asked;
}

Settings read_settings(const Fields& top) {
  Settings settings;
  if (const ConfigField* field = top.find("sources")) settings.sources = read_sources(*field);
  settings.tolerance = number_or(top, keys::tolerance, settings.tolerance);
  settings.work_budget = number_or(top, keys::work_budget, settings.work_budget);
  if (const ConfigField* field = top.find("solver"))
    settings.solver = static_cast<Solver>(read_choice(*field, keys::solvers));
  for (const auto& flag : scan_flags()) {
    if (const ConfigField* field = top.find(flag.key)) settings.*flag.member = read_flag(*field);
  }
  return settings;
}

Axis read_k_axis(const Fields& top) {
  const Parameter* key = top.one_of(grid_keys);
  if (key == nullptr || key->key == keys::modes.key) return {};
  const ConfigField& field = top.require(key->key);
  Axis axis = read_axis(&field, {*key});
  if (!axis.formula.empty()) refuse_formula(axis, field.line);
  if (axis.source != Axis::Source::list)
    throw LineError(field.line,
                    fmt::format("the range of {} needs 'points'; wavenumbers are never sampled or solved", key->key));
  if (axis.typed_size() > keys::max_modes) {
    throw LineError(field.line, fmt::format("{} has {:.4g} values; the limit is {:g} modes a point", key->key,
                                            axis.typed_size(), keys::max_modes));
  }
  axis.expand();
  return axis;
}

Config read_config(const Fields& top, const std::string& name, Purpose purpose, const TableSource& tables) {
  refuse_unknown_keys(top);
  const Settings settings = read_settings(top);
  Axis k_axis = read_k_axis(top);
  const double modes = number_or(top, keys::modes, keys::modes.fallback);
  const double block = number_or(top, keys::modes_per_task, settings.solver == Solver::cvode ? 64 : 256);
  ModelEntries entries = read_models(top, purpose, tables);
  Scan scan(std::move(entries.models), std::move(k_axis), static_cast<std::size_t>(modes), settings,
            static_cast<std::size_t>(block));
  if (static_cast<double>(scan.task_count()) > keys::max_tasks) {
    throw LineError(top.require("models").line,
                    fmt::format("the scan has {} tasks; the limit is {:g}", scan.task_count(), keys::max_tasks));
  }
  Config config{std::move(scan), "", std::filesystem::path(name).stem().string() + ".h5"};
  if (const ConfigField* output = top.find("output")) {
    config.output = with_home(std::string(trim(read_text(*output))));
    config.output_origin = fmt::format("{}:{}: ", name, output->line);
  }
  for (const auto& [line, text] : entries.warnings)
    config.warnings.push_back(fmt::format("{}:{}: {}", name, line, text));
  return config;
}

Config parse(const std::string& text, const std::string& name, Purpose purpose, const TableSource& tables) {
  try {
    const std::shared_ptr<const Node> root = parse_yaml(text);
    Config config = read_config(Fields(*root, "the config"), name, purpose, tables);
    config.typed = text;
    return config;
  } catch (const LineError& error) {
    throw InputError(fmt::format("{}:{}: {}", name, error.line(), error.what()));
  }
}

}  // namespace

Config parse_config(const std::string& text, const std::string& name, Purpose purpose) {
  return parse(text, name, purpose, {std::filesystem::path(name).parent_path()});
}

Scan unpack_scan(const std::string& packed, const std::string& name) {
  const std::size_t end = std::min(packed.find('\0'), packed.size());
  const TableSource tables{.packed = std::string_view(packed).substr(std::min(end + 1, packed.size()))};
  return parse(packed.substr(0, end), name, Purpose::stored, tables).scan;
}

Config load_config(const std::string& path, Purpose purpose) {
  return parse_config(read_text_file(path, keys::max_config_bytes), path, purpose);
}

}  // namespace gwscan
