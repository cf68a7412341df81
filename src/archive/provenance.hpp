#pragma once

#include "archive/hdf5.hpp"
#include "archive/reader.hpp"

namespace gwscan {

/// Also marks the file as an archive of this format.
void write_provenance(hid_t file, const Provenance& provenance);

/// Throws h5::Error if the stored config fails its checksum.
Provenance read_provenance(hid_t file);
std::uint64_t stored_config_checksum(hid_t file);

/// The bytes of packed_tables, which may be none. Reading throws h5::Error if they fail their checksum.
void write_config_tables(hid_t file, const std::string& tables);
std::string read_config_tables(hid_t file);

/// Adds a build to the list, without a change of metadata. Once the list is full, it replaces the last.
void record_build(hid_t file, const std::string& build);

}  // namespace gwscan
