gwscan_module(archive PUBLIC gwscan_config MPI::MPI_CXX PRIVATE nlohmann_json::nlohmann_json hdf5::hdf5_hl HDF5::HDF5)
target_include_directories(gwscan_archive SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
