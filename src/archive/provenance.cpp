#include "archive/provenance.hpp"

#include <algorithm>

#include "archive/checksum.hpp"
#include "gwscan/core/build.hpp"

namespace gwscan {
namespace {

constexpr std::size_t build_slots = 32;
constexpr std::size_t build_bytes = 512;
constexpr const char* builds_path = "provenance/builds";
constexpr const char* config_sum_path = "provenance/config_checksum";
constexpr const char* tables_path = "provenance/tables";
constexpr const char* tables_sum_path = "provenance/tables_checksum";

h5::Dataset open_builds(hid_t file) { return {file, builds_path, h5::text_type(build_bytes), {build_slots}}; }

std::vector<std::string> read_builds(hid_t file) {
  const auto bytes = open_builds(file).read<char>({0, build_slots});
  std::vector<std::string> builds;
  for (std::size_t slot = 0; slot < build_slots && bytes[slot * build_bytes] != '\0'; ++slot) {
    const std::string_view padded(&bytes[slot * build_bytes], build_bytes);
    builds.emplace_back(padded.substr(0, padded.find('\0')));
  }
  return builds;
}

}  // namespace

void write_provenance(hid_t file, const Provenance& provenance) {
  h5::set_attribute(file, "format_version", current_format);
  h5::set_attribute(file, "title", "gwscan archive");
  h5::set_attribute(file, "gwscan_version", this_build().version);
  h5::set_attribute(file, "gwscan_commit", this_build().commit);
  h5::set_attribute(file, "libraries",
                    std::string_view(provenance.builds.back()).substr(provenance.builds.back().find("; ") + 2));
  h5::Handle(H5Gcreate2(file, "provenance", H5P_DEFAULT, h5::timeless(H5P_GROUP_CREATE), H5P_DEFAULT)).close();
  h5::write_text(file, "provenance/config", provenance.typed);
  h5::write_text(file, "provenance/resolved_config", provenance.resolved);
  h5::write_sum(file, config_sum_path, Checksums().with(provenance.resolved).seed());
  h5::Dataset::create(file, builds_path, h5::text_type(build_bytes), {build_slots});
  for (const std::string& build : provenance.builds) record_build(file, build);
}

Provenance read_provenance(hid_t file) {
  Provenance provenance{h5::read_text(file, "provenance/config"), h5::read_text(file, "provenance/resolved_config"),
                        read_builds(file)};
  if (stored_config_checksum(file) != Checksums().with(provenance.resolved).seed())
    throw h5::Error("its config fails its checksum");
  return provenance;
}

std::uint64_t stored_config_checksum(hid_t file) { return h5::read_sum(file, config_sum_path); }

void write_config_tables(hid_t file, const std::string& tables) {
  if (tables.empty()) return;
  h5::Dataset::create(file, tables_path, H5T_NATIVE_UINT8, {tables.size()}).write(tables.data(), {0, tables.size()});
  h5::write_sum(file, tables_sum_path, Checksums().with(tables).seed());
}

std::string read_config_tables(hid_t file) {
  if (!h5::exists(file, tables_path)) return "";
  const h5::Handle dataset(H5Dopen2(file, tables_path, H5P_DEFAULT));
  const auto size =
      static_cast<std::size_t>(h5::check(H5Sget_simple_extent_npoints(h5::Handle(H5Dget_space(dataset)))));
  const auto bytes = h5::Dataset(file, tables_path, H5T_NATIVE_UINT8, {size}).read<char>({0, size});
  std::string tables(bytes.begin(), bytes.end());
  if (h5::read_sum(file, tables_sum_path) != Checksums().with(tables).seed())
    throw h5::Error("its table fails its checksum");
  return tables;
}

void record_build(hid_t file, const std::string& build) {
  const std::vector<std::string> builds = read_builds(file);
  if (std::ranges::find(builds, build) != builds.end()) return;
  std::string padded = build;
  padded.resize(build_bytes);
  open_builds(file).write(padded.data(), {std::min(builds.size(), build_slots - 1), 1});
}

}  // namespace gwscan
