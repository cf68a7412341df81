#include <gtest/gtest.h>

#include <cmath>

#include "gwscan/core/units.hpp"
#include "gwscan/spectrum/thermal.hpp"

namespace gwscan::test {
namespace {

TEST(Thermal, TheStandardModelFitHasItsPublishedValues) {
  for (const auto& [temperature, energy, entropy] : {std::tuple(1e-5, 3.3830, 3.9310),
                                                     {0.1, 17.7471, 17.3283},
                                                     {1.0, 69.7438, 68.7716},
                                                     {1e14, 105.0863, 105.1376}}) {
    EXPECT_NEAR(standard_model_degrees(temperature).energy, energy, 1e-4);
    EXPECT_NEAR(standard_model_degrees(temperature).entropy, entropy, 1e-4);
  }
}

TEST(Thermal, AModeThatReentersLateGainsFromSpeciesThatFreezeOut) {
  const ThermalHistory history(pi * pi / 30 * 105.0863 * 1e56, std::nullopt);
  EXPECT_NEAR(history.reheat_temperature_gev() / 1e14, 1, 1e-5);
  const double gain = 3.3830 / 105.0863 * std::pow(105.1376 / 3.9310, 4.0 / 3);
  EXPECT_NEAR(history.omega_h2(1e-14, 1e92) / 3.661152e-13, gain, 1e-3);
  EXPECT_NEAR(history.omega_h2(1e9, 1) / 3.661152e-13, 1, 1e-12);
}

TEST(Thermal, TodaysValueTakesTheLateTransferInPlaceOfTheGain) {
  const ThermalHistory history(pi * pi / 30 * 105.0863 * 1e56, std::nullopt);
  for (const auto& [nu, factor] :
       {std::pair(1e-18, 76.28), {pivot_hz, 0.78935}, {1e-13, 0.64268}, {1e-9, 0.9427}, {1e-3, 1.0}, {1e9, 1.0}}) {
    EXPECT_NEAR(history.omega_today_h2(nu, 1) / history.omega_h2(nu, 1) / factor, 1, 1e-4) << nu;
  }
  EXPECT_TRUE(std::isnan(history.omega_today_h2(9e-19, 1)));
}

TEST(Thermal, AConstantGStarTakesTheStandardModelsHistoryToday) {
  const ThermalHistory history(pi * pi / 30 * 50, 50);  // 1 GeV.
  const double constant = 1.00748 * std::cbrt(50 / 106.75);
  const auto factor = [&](double nu) { return history.omega_today_h2(nu, 1) / history.omega_h2(nu, 1); };
  EXPECT_NEAR(factor(1e-9) / constant, 1.8743298, 2e-4);
  EXPECT_NEAR(factor(1) / constant, 69.7438 / 106.75 * std::pow(106.75 / 68.7716, 4.0 / 3), 1e-5);
}

}  // namespace
}  // namespace gwscan::test
