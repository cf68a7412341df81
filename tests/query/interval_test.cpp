#include <gtest/gtest.h>

#include <cmath>

#include "query/interval.hpp"
#include "query/latex.hpp"

namespace gwscan::test {
namespace {

std::string remark_on(std::string_view verdicts) {
  AllowedInterval interval;
  for (double place = 0; const char verdict : verdicts) {
    interval.add(place, place, verdict == '+', true);
    ++place;
  }
  return interval.remark();
}

TEST(AllowedIntervals, GapsAndEdgesAreNamed) {
  EXPECT_EQ(remark_on("-++-"), "closed");
  EXPECT_EQ(remark_on("++--"), "lower edge of the scan");
  EXPECT_EQ(remark_on("-+-+"), "gaps + upper edge of the scan");
  EXPECT_EQ(remark_on("---"), "");
}

TEST(AllowedIntervals, ASampleHasAGapOnlyWhereManyPointsAreExcluded) {
  for (const bool hole : {false, true}) {
    AllowedInterval interval;
    for (int i = 0; i < 100'000; ++i) {
      const double x = std::fmod(i * 0.6180339887, 1);
      interval.add(x, x, i % 3 == 0 && 0.1 < x && x < 0.9 && !(hole && std::abs(x - 0.5) < 0.05), false);
    }
    EXPECT_EQ(interval.remark(), hole ? "gaps" : "closed");
    EXPECT_NEAR(interval.low(), 0.1, 1e-3);
  }
}

TEST(Latex, TextStaysTextAndPowersOfTenAreSet) {
  EXPECT_EQ(latex_text(R"(a_b & \x{5%})"), R"(a\_b \& \textbackslash{}x\{5\%\})");
  EXPECT_EQ(latex_number(2.5e-9) + latex_number(1e9) + latex_number(0.96491), R"($2.5\times10^{-9}$$10^{9}$$0.9649$)");
}

}  // namespace

}  // namespace gwscan::test
