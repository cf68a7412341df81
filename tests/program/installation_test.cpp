#include <fmt/format.h>

#include <cstdlib>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

class Installation : public Workspace {
 protected:
  static void install() { succeed("cmake --install '" BUILD_FOLDER "' --prefix \"$PWD/prefix\""); }

  static void expect_working(const std::string& prefix) {
    succeed(
        fmt::format("set -e; PATH={0}/bin:$PATH; test $(command -v gwscan) = {0}/bin/gwscan; test -f "
                    "{0}/share/gwscan/jobs/scan.sbatch\n"
                    "mpirun -n 2 gwscan run {0}/share/gwscan/configs/paper.yaml; gwscan plot paper.h5 -o paper.png\n"
                    "cmake -S {0}/share/gwscan/examples -B example -DCMAKE_PREFIX_PATH={0}; cmake --build example",
                    prefix));
    EXPECT_EQ(occurrences(succeed("example/own_potential").out, " ok\n"), 256U);
    // SUNDIALS 7 may load MPI for itself, so the question is what the library calls.
    EXPECT_THAT(succeed("nm --undefined-only example/own_potential").out,
                AllOf(HasSubstr(" CVode"), Not(HasSubstr(" MPI_")), Not(HasSubstr(" H5"))));
  }

  /// Configures a project that looks for HDF5, and finds only a package file such as this release would install.
  static Outcome find_hdf5(const std::string& version, const std::string& settings) {
    succeed("rm -rf found; mkdir -p project hdf5/cmake hdf5/include; touch hdf5/libhdf5.so");
    write("project/CMakeLists.txt",
          "cmake_minimum_required(VERSION 3.21)\nproject(user C)\n"
          "include(\"" SOURCE_FOLDER "/cmake/ParallelHdf5.cmake\")\nmessage(STATUS \"took ${HDF5_VERSION}\")\n");
    write("hdf5/cmake/hdf5-config-version.cmake", "set(PACKAGE_VERSION " + version + ")\n");  // Serves no other series.
    write("hdf5/cmake/hdf5-config.cmake", settings + R"(
get_filename_component(root ${CMAKE_CURRENT_LIST_DIR} DIRECTORY)
set(HDF5_INCLUDE_DIR ${root}/include)
foreach(name hdf5-shared hdf5_hl-shared)
  add_library(${name} SHARED IMPORTED)
  set_target_properties(${name} PROPERTIES IMPORTED_CONFIGURATIONS RELEASE IMPORTED_LOCATION_RELEASE ${root}/libhdf5.so)
endforeach()
)");
    return run("cmake -S project -B found -DHDF5_ROOT=$PWD/hdf5");
  }
};

TEST_F(Installation, APrefixHoldsTheProgramAndTheLibrary) {
  install();
  expect_working("$PWD/prefix");
}

TEST_F(Installation, TheDebianPackageDoesToo) {
  if (run("grep -q '^CMAKE_CXX_COMPILER:[A-Z]*=/\\(usr/\\)\\?bin/' '" BUILD_FOLDER "/CMakeCache.txt'").code != 0)
    GTEST_SKIP() << "this build does not use the system's compiler and libraries";
  if (std::getenv("CI") == nullptr && run("type dpkg-shlibdeps file").code != 0)
    GTEST_SKIP() << "dpkg-dev is not installed";
  succeed("cpack --config '" BUILD_FOLDER
          "/CPackConfig.cmake' -B package && dpkg-deb --extract package/gwscan_*.deb root");
  EXPECT_THAT(succeed("dpkg-deb --field package/gwscan_*.deb Depends").out,
              AllOf(HasSubstr("libhdf5-openmpi"), HasSubstr("libsundials-cvode"), HasSubstr("openmpi-bin"),
                    HasSubstr("gnuplot")));
  expect_working("$PWD/root/usr");
}

TEST_F(Installation, ProgramsWrittenForTheFirstReleaseBuildAndGiveTheReferenceValues) {
  install();
  succeed("cmake -S '" SOURCE_FOLDER "/tests/package' -B user -DCMAKE_PREFIX_PATH=$PWD/prefix && cmake --build user");
  EXPECT_THAT(succeed("user/every_header").out,
              AllOf(HasSubstr("decay 0.3679\nroot 1.414\nintegral 0.5\nnumber 0.002\ng 69.74\nfile a.h5.lock "),
                    HasSubstr("temperature 1\nby hand 2.023\ntyped 2.023 ok\n")));
  EXPECT_EQ(succeed("user/only_modes").out, "instant 0.25\n");
  EXPECT_EQ(succeed("user/only_spectrum").out, "matter 1.153\nk_ref 0.5031\n");
}

TEST_F(Installation, HdfIsJudgedByItsVersionAndItsOwnWordForParallel) {
  const std::string parallel = "set(HDF5_ENABLE_PARALLEL ON)";
  EXPECT_THAT(find_hdf5("1.12.0", parallel).err, HasSubstr("not 1.12.0"));
  EXPECT_THAT(find_hdf5("1.12.1", parallel).out, HasSubstr("took 1.12.1"));
  EXPECT_THAT(find_hdf5("2.0.0", "set(HDF5_PROVIDES_PARALLEL ON)").out, HasSubstr("took 2.0.0"));
  EXPECT_THAT(find_hdf5("2.0.0", "set(HDF5_PROVIDES_PARALLEL OFF)").err, HasSubstr("needs parallel HDF5"));
}

}  // namespace
}  // namespace gwscan::test
