#include <gtest/gtest.h>

#include <cmath>

#include "detectors/verdict.hpp"

namespace gwscan::test {
namespace {

const Limits limits{"mine", {{"n_s", "n_s", 0.96, 0.97}, {"r", "r", -infinity, 0.03}}};

Verdict verdict_on(double n_s, double r, double misfit = 0) {
  return judge(limits, {.status = Status::ok, .power_law_misfit = misfit},
               [&](std::size_t cut) { return cut == 0 ? n_s : r; });
}

TEST(Verdicts, OneFailedCutExcludesAndOnlyKnownValuesAllow) {
  EXPECT_EQ(verdict_on(0.965, 0.01).answer, Verdict::Answer::allowed);
  EXPECT_EQ(verdict_on(0.965, not_a_number).answer, Verdict::Answer::unknown);
  EXPECT_EQ(verdict_on(0.95, not_a_number).answer, Verdict::Answer::excluded);
  EXPECT_EQ(verdict_on(0.95, 0.1).failed_cuts, 3U);
}

TEST(Verdicts, WithoutAPowerLawTheTiltSaysNothing) {
  EXPECT_EQ(verdict_on(0.965, 0.01, 0.1).answer, Verdict::Answer::unknown);
  EXPECT_EQ(verdict_on(1.01, 0.01, 0.1).answer, Verdict::Answer::unknown);
  EXPECT_EQ(verdict_on(1.01, 0.1, 0.1).failed_cuts, 2U);
}

}  // namespace

}  // namespace gwscan::test
