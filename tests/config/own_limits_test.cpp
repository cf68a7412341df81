#include "config/own_limits.hpp"

#include <cmath>

#include "gwscan/core/error.hpp"
#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

Limits choose_limits(const std::vector<std::string>& entries) { return choose_limit_sets(entries, {}, false).at(0); }

using LimitSets = Workspace;

TEST_F(LimitSets, EachCoversTheFiveQuantitiesWithASource) {
  for (const Limits& set : named_limits()) {
    for (const char* cause : {"n_s", "r", "delta_neff", "bbn", "lvk"}) {
      ASSERT_NE(set.find(cause), nullptr) << set.name << " " << cause;
      EXPECT_FALSE(set.find(cause)->source.empty());
    }
  }
  EXPECT_THAT(choose_limits({}).description(),
              AllOf(HasSubstr("planck2018"), HasSubstr("0.9565 < n_s < 0.9733"), HasSubstr("no likelihood")));
}

TEST_F(LimitSets, ABoundReplacesThatOfTheSetOrStandsAlone) {
  const Limits changed = choose_limits({"r<=1e-3,ACT2025", "n_s>0.97"});
  EXPECT_EQ(changed.name, "act2025+own");
  EXPECT_EQ(changed.find("r")->high, 1e-3);
  EXPECT_EQ(changed.find("n_s")->low, 0.97);
  EXPECT_NEAR(changed.find("n_s")->high, 0.9811, 1e-12);
  write("mine.txt", "# A forecast\n-0.01 < running < 0.01\n1e-9 > lvk\nBBN ≥ 1\n");
  const Limits own = choose_limits({"mine.txt"});
  ASSERT_EQ(own.cuts.size(), 3U);
  EXPECT_EQ(std::pair(own.cuts[0].low, own.cuts[0].high), std::pair(-0.01, 0.01));
  EXPECT_EQ(std::pair(own.cuts[1].key, own.cuts[1].high), std::pair(std::string("omega_today_25hz"), 1e-9));
  EXPECT_EQ(own.find("bbn")->low, 1);
}

TEST_F(LimitSets, OwnBoundsMeanWhatIsTyped) {
  const Limits limits = choose_limits({"planck2018,t_reheat_gev<1e9,r<0.001,r<0.01,1>reheating_w>=0"});
  EXPECT_EQ(limits.find("t_reheat_gev")->high, 1e9);
  EXPECT_TRUE(std::isinf(limits.find("bbn")->high));
  EXPECT_TRUE(limits.find("r")->excludes(0.004));
  EXPECT_TRUE(limits.find("reheating_w")->excludes(1));
  EXPECT_FALSE(limits.find("reheating_w")->excludes(0));
}

TEST_F(LimitSets, WhatIsNoLimitIsRefused) {
  for (const char* entry :
       {"plank2018", "r=0.01", "r<0,01", "r<", "1<2", "r<n_s", "0.1<r>0.2", "planck2018,n_s>0.99", "", "absent.txt"})
    EXPECT_THROW(choose_limits({entry}), InputError) << entry;
}

}  // namespace
}  // namespace gwscan::test
