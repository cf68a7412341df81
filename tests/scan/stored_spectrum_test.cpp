#include "scan/stored_spectrum.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace gwscan::test {
namespace {

const ThermalHistory thermal(1e50, std::nullopt);

/// A plateau that turns at a knee, to the slope of matter or of kination.
std::vector<Mode> kneed(double knee_hz, double slope, double from_hz, double to_hz, double step) {
  std::vector<Mode> modes;
  for (int i = 0; from_hz * std::exp(i * step) < to_hz; ++i) {
    const double nu = from_hz * std::exp(i * step);
    const double f = 1e32 * std::pow(1 + square(nu / knee_hz), slope / 2) / std::pow(nu, 4);
    modes.push_back({.k_over_kref = nu / 1e8, .frequency_hz = nu, .f = f, .status = Status::ok});
  }
  return modes;
}

TEST(StoredSpectrum, AValueWithoutADoubtIsWithinTwoPercentOnAnyGrid) {
  std::vector<Sensitivity> detectors;
  for (std::size_t i = 0; i < detector_count; ++i) detectors.push_back(built_in_sensitivity(i));
  int sure = 0;
  int doubted = 0;
  for (int trial = 0; trial < 120; ++trial) {
    const double knee = std::pow(10, -9 + 0.1037 * trial);
    const double slope = trial % 2 == 0 ? -2 : 1;
    const StoredSpectrum dense(kneed(knee, slope, 1e-10, 1e5, 0.05), thermal);
    const double step = 0.3 * std::pow(1.6, trial % 9);
    const StoredSpectrum stored(
        kneed(knee, slope, trial % 5 == 0 ? knee : 1e-14 * (1 + trial), trial % 7 == 0 ? 30 * knee : 1e7, step),
        thermal);
    for (const Sensitivity& detector : detectors) {
      for (const auto measure : {&StoredSpectrum::snr, &StoredSpectrum::margin}) {
        const Estimate estimate = (stored.*measure)(detector);
        ++(estimate.doubt == Doubt::none ? sure : doubted);
        if (estimate.doubt != Doubt::none) continue;
        EXPECT_NEAR(estimate.value / (dense.*measure)(detector).value, 1, 0.02) << trial << " " << detector.name;
      }
    }
  }
  EXPECT_GT(sure, 1000);
  EXPECT_GT(doubted, 400);
}

TEST(StoredSpectrum, AFailedModeInTheBandLeavesTheSignalToNoiseMissing) {
  std::vector<Mode> modes = kneed(1e5, -2, 1e-6, 10, 0.3);
  EXPECT_EQ(StoredSpectrum(modes, thermal).snr(built_in_sensitivity(0)).doubt, Doubt::none);
  modes.at(26).status = Status::work_budget;
  const Estimate snr = StoredSpectrum(modes, thermal).snr(built_in_sensitivity(0));
  EXPECT_TRUE(std::isnan(snr.value));
  EXPECT_EQ(snr.doubt, Doubt::uncovered);
}

}  // namespace
}  // namespace gwscan::test
