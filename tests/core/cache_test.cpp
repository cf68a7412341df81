#include <gtest/gtest.h>

#include "core/cache.hpp"

namespace gwscan::test {
namespace {

TEST(Cache, KeepsTheLatestResultsAndFailures) {
  Cache<int, int> cache(2);
  int solves = 0;
  const auto get = [&](int key) {
    return cache.get(key, [&] {
      ++solves;
      if (key < 0) throw Unsolvable(Status::no_minimum);
      if (key == 0) throw RunError("a signal");
      return 10 * key;
    });
  };
  EXPECT_EQ(get(1), 10);
  EXPECT_THROW(get(-1), Unsolvable);
  EXPECT_THROW(get(-1), Unsolvable);
  EXPECT_EQ(get(1), 10);
  EXPECT_EQ(solves, 2);
  EXPECT_EQ(get(2), 20);  // It takes the place of -1.
  EXPECT_EQ(get(1), 10);
  EXPECT_EQ(solves, 3);
  EXPECT_THROW(get(0), RunError);
  EXPECT_THROW(get(0), RunError);
  EXPECT_EQ(solves, 5);
}

}  // namespace

}  // namespace gwscan::test
