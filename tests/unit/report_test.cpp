#include <fmt/core.h>

#include <cmath>

#include "gwscan/archive/census.hpp"
#include "gwscan/archive/prepare.hpp"
#include "gwscan/report/compare.hpp"
#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

/// Modes with k/k_ref equal to the frequency.
std::vector<Mode> spectrum(double from, double to, int count, double (*omega)(double)) {
  std::vector<Mode> modes;
  for (int i = 0; i < count; ++i) {
    const double nu = from * std::pow(to / from, i / (count - 1.0));
    modes.push_back({.k_over_kref = nu,
                     .frequency_hz = nu,
                     .f = omega(nu) / std::pow(nu, 4),
                     .omega_h2 = omega(nu),
                     .status = Status::ok});
  }
  return modes;
}

double flat(double /*nu*/) { return 1e-15; }
double falling(double nu) { return 1e-15 / square(nu); }
double wiggly(double nu) { return std::exp(0.1 * std::sin(60 * std::log(nu))) / nu; }

TEST(Compare, GivesRatiosAndSlopesOnlyWhereBothHaveASignal) {
  std::vector<Mode> a = spectrum(1e-4, 1e-1, 31, flat);
  a[30].status = Status::noise;
  a[15].status = Status::pending;
  const Comparison result = compare_spectra(a, spectrum(1.1e-3, 0.5, 17, falling));
  EXPECT_DOUBLE_EQ(result.lines.front().frequency_hz, 1.1e-3);
  EXPECT_DOUBLE_EQ(result.lines.back().frequency_hz, a[29].frequency_hz);
  for (const Comparison::Line& line : result.lines) {
    EXPECT_NEAR(line.ratio() / square(line.frequency_hz), 1, 1e-12);
    EXPECT_NEAR(line.slope_a, 0, 1e-9);
    EXPECT_NEAR(line.slope_b, -2, 1e-9);
    EXPECT_FALSE(a[14].frequency_hz < line.frequency_hz && line.frequency_hz < a[16].frequency_hz);
  }
  EXPECT_DOUBLE_EQ(result.band_from_hz, 1.1e-3);
  EXPECT_NEAR(result.band_to_hz, std::pow(1.1e-3, 0.9), 3e-4);
  EXPECT_TRUE(result.warnings.empty());
  EXPECT_THROW(compare_spectra(a, spectrum(1, 2, 5, flat)), InputError);
}

TEST(Compare, WarnsOfAGridTooCoarseForTheWiggles) {
  EXPECT_THAT(compare_spectra(spectrum(1, 30, 2000, wiggly), spectrum(1, 30, 20, wiggly)).warnings,
              testing::ElementsAre(HasSubstr("grid of b")));
}

TEST(Compare, TheStrengthOfWigglesIsTheirRms) {
  EXPECT_NEAR(wiggle_strength(spectrum(1, 30, 2000, wiggly)), 0.1 / std::sqrt(2), 0.01);
  EXPECT_LT(wiggle_strength(spectrum(1, 30, 2000, falling)), 1e-9);
  EXPECT_TRUE(std::isnan(wiggle_strength(spectrum(1, 30, 8, wiggly))));
}

TEST(Sensitivity, APowerLawThatTouchesTheCurveHasASignalToNoiseOfOne) {
  const double omega = 1e-15 / detectors()[2].margin(spectrum(1e-4, 1e3, 50, flat));
  double snr_squared = 0;
  for (int i = 0; i < 12'000; ++i) {
    const double nu = 1e-3 * std::exp(1e-3 * i);
    const double noise = 5 * (2.00e-49 * nu * nu + 4.58e-49 + 1.26e-51 / std::pow(nu, 4));
    snr_squared += 2 * 3.15576e7 *
                   square(omega * 3 * square(1e5 / 3.0856776e22) / (2 * pi * pi * std::pow(nu, 3) * noise)) * nu * 1e-3;
  }
  EXPECT_NEAR(snr_squared, 1, 0.01);
  EXPECT_TRUE(std::isnan(detectors()[0].margin(spectrum(1e3, 1e9, 50, flat))));
}

using SensitivityFile = Workspace;

TEST_F(SensitivityFile, OrdinaryFormsGiveTheSameCurve) {
  for (const char* text :
       {"0.01 1e-12\n10 1e-15\n", "\ufefff,Omega\r\n0.01,1e-12\r\n10,1e-15", "# f\n\n-2\t-12\t7\n1\t-15\t7\n",
        "Title\n\"10\";\"1e-15\"\n0.01;1e−12\n", ",freq,omega\n0,0.01,1e-12\n1,10,1e-15\n",
        "omega_h2,frequency_hz\n1e-12,0.01\n1e-15,10\n", "f [mHz] Omega h^2\n10 1D-12\n1e4 1×10^-15\n"}) {
    write("curve.txt", text);
    EXPECT_NEAR(read_sensitivity("curve.txt").curve.at(0.1).value / 1e-13, 1, 1e-12) << text;
  }
}

TEST_F(SensitivityFile, WhatIsUnclearIsRefusedWithItsLine) {
  for (const char* row : {"0,5;1e-12", "0,5 1,5e-12", "0,5,1,5e-12", "0.5 NaN", "0.5", "0.5 0", "#N/A,1e-12",
                          "0.01 2e-12", "0.5 1e-12x"}) {
    write("curve.txt", fmt::format("0.01 1e-12\n{}\n10 1e-15\n", row));
    EXPECT_THAT([] { read_sensitivity("curve.txt"); }, testing::ThrowsMessage<InputError>(HasSubstr("curve.txt:2: ")))
        << row;
  }
}

using NewArchive = Workspace;

TEST_F(NewArchive, HoldsItsInputsAndNoResult) {
  const Config config = parse_config(small_scan, "scan.yaml");
  (void)prepare_archive({.path = "scan.h5", .config = &config, .build = "a; b"});
  const ArchiveReader archive("scan.h5");
  EXPECT_EQ(take_census(archive).modes[0], 96U);
  EXPECT_NEAR(static_cast<double>(std::filesystem::file_size("scan.h5")), archive.schema().archive_bytes(), 1e5);
  const Columns columns(archive.schema(), Level::mode);
  const std::vector<Spectrum> found = Selection(archive, columns, {"alpha=2,gamma_over_m=0.1"}).spectra(5);
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].index, 6U);
  EXPECT_EQ(found[0].modes.back().k_over_kref, 4);
  EXPECT_TRUE(std::isnan(found[0].modes.back().f));
}

}  // namespace
}  // namespace gwscan::test
