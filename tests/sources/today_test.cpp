#include <gtest/gtest.h>

#include <cmath>

#include "sources/compact_curve.hpp"
#include "sources/today.hpp"

namespace gwscan::test {
namespace {

LogCurve sampled(double from, double to, int count, const std::function<double(double)>& omega) {
  LogCurve curve;
  for (int i = 0; i < count; ++i) {
    const double hz = from * std::pow(to / from, i / (count - 1.0));
    curve.add(hz, omega(hz));
  }
  return curve;
}

TEST(Today, TheTotalIsTheSumOfWhatIsKnown) {
  TodaySpectrum today;
  today.set("flat", sampled(1, 1e4, 2, [](double) { return 1e-10; }));
  today.set("blue", sampled(10, 1e6, 2, [](double hz) { return 1e-12 * hz; }));
  today.set("far", sampled(1e8, 1e9, 2, [](double) { return 1e-20; }));
  const LogCurve total = today.total();
  for (const auto& [hz, omega] :
       {std::pair(1.0, 1e-10), {9.99, 1e-10}, {10.01, 1.1e-10}, {90, 1.9e-10}, {1e5, 1e-7}, {1e9, 1e-20}})
    EXPECT_NEAR(total.at(hz).value / omega, 1, 3e-3) << hz;
  EXPECT_TRUE(std::isnan(total.at(1e7).value));
  EXPECT_TRUE(today.of("other").samples().empty());
  EXPECT_NEAR(today.delta_neff() * omega_h2_per_neutrino / (1e-10 * std::log(1e4) + 1e-12 * (1e6 - 10)), 1, 1e-9);
}

TEST(Today, ACompactCurveKeepsBendsAndGaps) {
  const auto omega = [](double hz) {
    return 100 < hz && hz < 1e3 ? not_a_number : 1e-9 / (1 + hz * hz) + 1e-16 * std::sqrt(hz);
  };
  const LogCurve full = sampled(1e-10, 1e10, 5000, omega);
  const std::array stored{compact_curve("mine", full, 64, infinity)};
  EXPECT_LE(stored[0].log10_omega_h2.size(), 64);
  const LogCurve back = TodaySpectrum(stored).of("mine");
  for (double hz = 1.1e-10; hz < 1e10; hz *= 1.37) {
    if (98 < hz && hz < 1020) continue;
    EXPECT_NEAR(back.at(hz).value / omega(hz), 1, 1e-2) << hz;
  }
  EXPECT_TRUE(std::isnan(back.at(300).value));
}

}  // namespace

}  // namespace gwscan::test
