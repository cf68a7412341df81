#include <gtest/gtest.h>

#include <cmath>

#include "archive/hdf5.hpp"
#include "archive/prepare.hpp"
#include "archive/writer.hpp"
#include "sources/source.hpp"
#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

class RoundTrip : public Workspace {
 protected:
  static Config config_with(const std::string& rates) {
    return parse_config(
        "{models: t_model, lambda: 1e-11, k_over_kref: [1, 2, 3], modes_per_task: 2, gamma_over_m: " + rates + "}", "");
  }

  /// Saves made-up results, which depend on the point's rate, for these tasks.
  static void save(const Config& config, Existing existing, const std::vector<std::size_t>& numbers) {
    const PreparedArchive archive = prepare_archive({"a.h5", &config, existing, "test; no solver"});
    const Schema schema(config.scan);
    std::vector<SolvedTask> tasks;
    for (const std::size_t number : numbers) {
      const std::size_t point = number / 2;
      const double rate = config.scan.point(point).physics().decay.value;
      const PointRow row = schema.row(
          config.scan, point,
          {.lambda = 1e-11, .r = rate, .status = Status::ok, .curves = {{primordial_source, {0, 2}, {-10, -12}}}});
      tasks.push_back({point, number % 2, std::vector<Mode>(2 - number % 2, {.f = rate, .status = Status::ok}),
                       Status::ok, row.values, row.curves});
    }
    ArchiveWriter writer(archive.file.value(), config.scan);
    writer.save(tasks);
    writer.close();
  }

  static std::vector<bool> done() { return take_census(ArchiveReader("a.h5")).done; }
};

TEST_F(RoundTrip, WhatWasSavedComesBackAndTheRestIsPending) {
  save(config_with("[0.1, 0.2]"), Existing::resume, {2, 1});
  EXPECT_EQ(done(), (std::vector{false, true, true, false}));
  const ArchiveReader archive("a.h5");
  const std::vector<PointRow> rows = archive.points({0, 2}).rows;
  EXPECT_EQ(rows[0].observables.status, Status::pending);
  EXPECT_EQ(rows[1].observables.r, 0.2);
  EXPECT_NEAR(archive.schema().today(rows[1]).total().at(10).value / 1e-11, 1, 1e-6);
  EXPECT_EQ(archive.modes({0, 2}).spectrum(0)[2].f, 0.1);
  EXPECT_EQ(archive.modes({0, 2}).spectrum(1)[2].status, Status::pending);
}

TEST_F(RoundTrip, ADamagedCurveTakesItsPointWithIt) {
  save(config_with("[0.1, 0.2]"), Existing::resume, {0, 1, 2, 3});
  {
    const h5::Handle file(H5Fopen("a.h5", H5F_ACC_RDWR, h5::serial_access()));
    const float wrong = -9;
    h5::Dataset(file, "curves/primordial_log10_omega_h2", H5T_NATIVE_FLOAT, {2, sources()[0].knots})
        .write(&wrong, {1, 1});
  }
  EXPECT_EQ(done(), (std::vector{true, true, false, true}));
  EXPECT_EQ(ArchiveReader("a.h5").points({1, 1}).integrity[0], Integrity::damaged);
}

TEST_F(RoundTrip, AnExtensionKeepsEveryResultUnderItsNewNumber) {
  save(config_with("[0.1, 0.2]"), Existing::resume, {0, 1, 2, 3});
  EXPECT_THROW(save(config_with("[0.05, 0.1, 0.2]"), Existing::resume, {}), InputError);
  save(config_with("[0.05, 0.1, 0.2]"), Existing::extend, {});
  EXPECT_EQ(done(), (std::vector{false, false, true, true, true, true}));
  const ArchiveReader archive("a.h5");
  const PointRow row = archive.points({2, 1}).rows[0];
  EXPECT_EQ(row.observables.r, 0.2);
  EXPECT_EQ(row.origin, 0);
  EXPECT_EQ(archive.schema().today(row).total().samples().size(), 2);
}

}  // namespace

}  // namespace gwscan::test
