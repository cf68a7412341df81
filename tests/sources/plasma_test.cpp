#include <gtest/gtest.h>

#include <cmath>

#include "sources/plasma.hpp"
#include "sources/source.hpp"

namespace gwscan::test {
namespace {

TEST(Plasma, TheRateHasItsReferenceValues) {
  for (const auto& [z, gev, eta] : {std::array{0.01, 1e10, 543.0154},
                                    {1, 1e10, 0.1188117},
                                    {4, 1e10, 0.03231155},
                                    {20, 1e10, 2.760877e-8},
                                    {4, 1e15, 0.02746154}})
    EXPECT_NEAR(PlasmaRate(gev).at(z) / eta, 1, 1e-6) << z;
}

TEST(FollowedSpectra, APeakIsResolvedAndAGapStaysOne) {
  const auto peak = [](double x) { return x < 2 ? std::exp(-square(x / 0.3)) + 1e-3 : not_a_number; };
  const LogCurve curve = follow_spectrum(peak, -5, 5, 1.6, 0.0125);
  for (const double x : {-4.0, -0.7, -0.11, 0.0, 0.4, 1.98}) EXPECT_NEAR(curve.log_at(x), std::log(peak(x)), 5e-3) << x;
  EXPECT_TRUE(std::isnan(curve.log_at(2.01)));
}

}  // namespace

}  // namespace gwscan::test
