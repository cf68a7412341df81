#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "config/config.hpp"
#include "scan/cost_estimate.hpp"

namespace gwscan::test {
namespace {

TEST(CostEstimate, TheOrderVisitsEveryPointOnce) {
  for (const std::size_t count : {1U, 2U, 6U, 144U, 1000U}) {
    std::set<std::size_t> seen;
    for (std::size_t i = 0; i < count; ++i) seen.insert(spread_index(i, count));
    EXPECT_EQ(seen.size(), count);
    EXPECT_EQ(*seen.rbegin(), count - 1);
  }
}

TEST(CostEstimate, AFewPointsMeetEveryValueOfTheSlowestAndTheFastestAxis) {
  std::set<std::size_t> slowest;
  std::set<std::size_t> fastest;
  for (std::size_t i = 0; i < 20; ++i) {
    slowest.insert(spread_index(i, 1'000'000) / 100'000);
    fastest.insert(spread_index(i, 1'000'000) % 10);
  }
  EXPECT_EQ(slowest.size(), 10U);
  EXPECT_EQ(fastest.size(), 10U);
}

TEST(CostEstimate, TheUncertaintyIsThatOfASampleWithoutReplacement) {
  const std::vector<PointCost> sample{{1}, {1}, {1}, {5}};
  EXPECT_DOUBLE_EQ(CostEstimate(sample, 100).seconds, 200);
  EXPECT_DOUBLE_EQ(CostEstimate(sample, 100).uncertainty, std::hypot(100 * std::sqrt(0.96), 40));
  EXPECT_DOUBLE_EQ(CostEstimate(sample, 4).uncertainty, 0.2 * 8);
}

TEST(CostEstimate, APointThatDoesNotFinishMakesItALowerBound) {
  EXPECT_TRUE(CostEstimate({{30, false}}, 10).is_lower_bound);
  EXPECT_TRUE(CostEstimate({{1}, {29, false}}, 10).is_lower_bound);
  EXPECT_FALSE(CostEstimate({{15}, {14}, {1, false}}, 10).is_lower_bound);
}

TEST(CostEstimate, AJobHasNoMoreRanksThanTasksAndTimeToFinish) {
  const Scan scan =
      parse_config("{models: t_model, lambda: 2e-11, gamma_over_m: {from: 0.1, to: 1, points: 50}, modes: 4}", "scan")
          .scan;
  const JobPlan slow(scan, CostEstimate({{7200}, {7200}}, 50));
  EXPECT_EQ(slow.most_ranks, 50U);
  EXPECT_EQ(slow.ranks, 50U);
  EXPECT_GT(slow.minutes, 120U);
  EXPECT_EQ(JobPlan(scan, CostEstimate({{0.01}, {0.01}}, 50)).most_ranks, 1U);
  EXPECT_EQ(time_points(scan, 3, 1e6).size(), 3U);
}

}  // namespace

}  // namespace gwscan::test
