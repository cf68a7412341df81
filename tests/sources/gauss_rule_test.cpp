#include "sources/gauss_rule.hpp"

#include <gtest/gtest.h>

namespace gwscan::test {
namespace {

TEST(GaussRule, IsExactUpToTheFifthDegree) {
  for (int degree = 0; degree <= 5; ++degree) {
    double sum = 0;
    for (const auto [x, weight] : gauss_rule(1, 2)) sum += weight * std::pow(x, degree);
    EXPECT_NEAR(sum, (std::pow(2, degree + 1) - 1) / (degree + 1), 1e-13);
  }
}

}  // namespace
}  // namespace gwscan::test
