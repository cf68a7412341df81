#include "thermal/late.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "gwscan/core/units.hpp"
#include "support/csv.hpp"
#include "thermal/late_universe.hpp"
#include "thermal/thermal_degrees.hpp"

namespace gwscan::test {
namespace {

TEST(LateTransfer, MeetsAHierarchyOf96Multipoles) {
  const Records rows = reference("late.csv");
  ASSERT_EQ(rows.size(), 26);
  for (const Record& row : rows)
    EXPECT_NEAR(late_transfer(row.number("frequency_hz")) / row.number("transfer"), 1, 1e-4) << row.at("frequency_hz");
}

TEST(LateTransfer, TheTableHoldsBetweenItsNodes) {
  const LateUniverse universe;
  for (int i = 0; i < 150; ++i) {
    const double nu = lowest_late_hz * std::pow(1e28, square((i + 0.37) / 150));
    EXPECT_NEAR(late_transfer(nu) / universe.transfer(nu), 1, 4e-5) << nu;
  }
}

TEST(LateTransfer, FreeNeutrinosInPureRadiationLeave80313OfTheAmplitude) {
  for (const auto& [share, amplitude] : {std::pair(0.40523, 0.80313), {0.0, 1.0}}) {
    constexpr double k = 1e4;
    const LateMode mode = enter_horizon(
        [neutrinos = share](double log_a) {
          return LateMedium{std::exp(-log_a), neutrinos, 0};
        },
        k, -30);
    const double q = k * std::exp(mode.log_a);  // Without damping, h = sin(q) / q.
    EXPECT_NEAR(std::hypot(q * mode.h, q * mode.u + mode.h), amplitude, 3e-5);
  }
}

TEST(LateTransfer, TheGainAtReentryIsThatOfTheFitsOfG) {
  for (int i = 0; i < 5000; ++i) {
    const double temperature = 1e-7 * std::pow(1e25, i / 5000.0);
    EXPECT_NEAR(reentry_gain(reentry_frequency_hz(temperature)) / radiation_gain(standard_model_degrees(temperature)),
                1, 1e-8)
        << temperature;
  }
}

}  // namespace
}  // namespace gwscan::test
