#include "archive/description.hpp"

#include <nlohmann/json.hpp>

#include "archive/provenance.hpp"

// A later release may add keys to the list, and entries to its arrays. Readers pass over the keys they do not know.

namespace gwscan {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* list_path = "provenance/contents";
constexpr const char* sum_path = "provenance/contents_checksum";
constexpr const char* k_path = "provenance/wavenumbers";
constexpr std::array<std::string_view, 3> roles{"parameter", "input", "result"};

Json to_json(const std::vector<Contents::Column>& columns) {
  Json list = Json::array();
  for (const auto& [name, key, role, units, help] : columns) {
    list.push_back({{"name", name},
                    {"key", key},
                    {"role", roles.at(static_cast<std::size_t>(role))},
                    {"units", units},
                    {"help", help}});
  }
  return list;
}

std::string to_text(const Contents& contents) {
  Json json{{"point_columns", to_json(contents.point_columns)},
            {"mode_columns", to_json(contents.mode_columns)},
            {"modes", contents.mode_count},
            {"modes_per_task", contents.modes_per_task},
            {"wavenumbers", contents.k_key},
            {"usual_inputs", contents.usual_inputs}};
  for (const auto& [name, label, points, scattered] : contents.models)
    json["models"].push_back({{"name", name}, {"label", label}, {"points", points}, {"scattered", scattered}});
  for (const auto& [key, column, is_parameter, words] : contents.inputs)
    json["inputs"].push_back({{"key", key}, {"column", column}, {"is_parameter", is_parameter}, {"words", words}});
  for (const auto& [name, meaning] : contents.statuses)
    json["statuses"].push_back({{"name", name}, {"meaning", meaning}});
  for (const auto& [source, knots] : contents.curves) json["curves"].push_back({{"source", source}, {"knots", knots}});
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::vector<Contents::Column> columns_from(const Json& list) {
  std::vector<Contents::Column> columns;
  for (const Json& each : list) {
    const auto role = std::find(roles.begin(), roles.end() - 1, each.at("role").get<std::string>()) - roles.begin();
    columns.push_back(
        {each.at("name"), each.at("key"), static_cast<Contents::Role>(role), each.at("units"), each.at("help")});
  }
  return columns;
}

Contents from_text(const std::string& text) {
  try {
    const Json json = Json::parse(text);
    Contents contents{.mode_count = json.at("modes"),
                      .modes_per_task = json.at("modes_per_task"),
                      .k_key = json.at("wavenumbers"),
                      .point_columns = columns_from(json.at("point_columns")),
                      .mode_columns = columns_from(json.at("mode_columns")),
                      .usual_inputs = json.at("usual_inputs")};
    for (const Json& each : json.at("models"))
      contents.models.push_back({each.at("name"), each.at("label"), each.at("points"), each.at("scattered")});
    for (const Json& each : json.at("inputs"))
      contents.inputs.push_back({each.at("key"), each.at("column"), each.at("is_parameter"), each.at("words")});
    for (const Json& each : json.at("statuses")) contents.statuses.push_back({each.at("name"), each.at("meaning")});
    for (const Json& each : json.value("curves", Json::array()))
      contents.curves.push_back({each.at("source"), each.at("knots")});
    return contents;
  } catch (const Json::exception&) {
    throw h5::Error("its list of contents cannot be read, and fails its checksum");
  }
}

Checksums sums_for(hid_t file, const std::string& text, const Contents& contents) {
  return Checksums(stored_config_checksum(file)).with(text).with(contents.k_values);
}

}  // namespace

Description write_description(hid_t file, const Contents& contents) {
  const std::string text = to_text(contents);
  h5::write_text(file, list_path, text);
  if (!contents.k_key.empty()) {
    h5::Dataset::create(file, k_path, H5T_NATIVE_DOUBLE, {contents.mode_count})
        .write(contents.k_values.data(), {0, contents.mode_count});
  }
  const Checksums checksums = sums_for(file, text, contents);
  h5::write_sum(file, sum_path, checksums.seed());
  return {Schema(contents), checksums};
}

Description read_description(hid_t file) {
  const std::string text = h5::read_text(file, list_path);
  Contents contents = from_text(text);
  if (!contents.k_key.empty()) {
    contents.k_values =
        h5::Dataset(file, k_path, H5T_NATIVE_DOUBLE, {contents.mode_count}).read<double>({0, contents.mode_count});
  }
  const Checksums checksums = sums_for(file, text, contents);
  if (h5::read_sum(file, sum_path) != checksums.seed()) throw h5::Error("its list of contents fails its checksum");
  return {Schema(std::move(contents)), checksums};
}

}  // namespace gwscan
