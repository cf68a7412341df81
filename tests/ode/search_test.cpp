#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "ode/search.hpp"

namespace gwscan::test {
namespace {

using SearchOutcome = SearchResult::Outcome;

struct Searched : Found<double> {
  int trials;
};

/// A trial fails where `miss` is NaN.
Searched searched(const std::function<double(double)>& miss, double start = 0, std::vector<double> probes = {}) {
  int trials = 0;
  const SearchPlan plan{.low = -20,
                        .high = 20,
                        .start = start,
                        .error = 1e-10,
                        .jump_width = 1e-6,
                        .edge_width = 1e-3,
                        .probes = std::move(probes)};
  const auto solve = [&](double x) {
    ++trials;
    if (std::isnan(miss(x))) throw Unsolvable(Status::work_budget);
    return x;
  };
  const Found<double> found = search_for(plan, solve, [&](double x) { return SearchTrial{miss(x)}; });
  return {found, trials};
}

TEST(Search, TheExpectedSlopeTakesTwoTrialsAndASmoothCurveFew) {
  EXPECT_EQ(searched([](double x) { return x - 3; }).trials, 2);
  const Searched curved = searched([](double x) { return std::exp(x) - 2; });
  EXPECT_TRUE(curved.met());
  EXPECT_NEAR(curved.nearest.value(), std::log(2), 1e-10);
  EXPECT_LE(curved.trials, 9);
}

TEST(Search, AJumpOverTheTargetIsNoSolution) {
  const Searched found = searched([](double x) { return x < 1 ? x - 1.1 : x; });
  EXPECT_EQ(found.outcome, SearchOutcome::jumped);
  EXPECT_NEAR(found.miss, -0.1, 1e-5);
}

TEST(Search, ItGoesRoundAFailure) {
  const auto with_hole = [](double x) { return 2 < x && x < 4 ? not_a_number : std::cbrt(x + 2) - 2; };
  EXPECT_NEAR(searched(with_hole, 1.9).nearest.value(), 6, 1e-8);
  EXPECT_NEAR(searched(with_hole, 3, {-1}).nearest.value(), 6, 1e-8);
  const Searched alone = searched(with_hole, 3);
  EXPECT_FALSE(alone.nearest);
  EXPECT_THROW(alone.throw_if_obstructed(), Unsolvable);
}

TEST(Search, ItFindsATargetJustBeforeTheTrialsFail) {
  const Searched found = searched([](double x) { return -std::log(1 - x) - 5; });
  EXPECT_TRUE(found.met());
  EXPECT_NEAR(found.nearest.value(), 1 - std::exp(-5), 1e-10);
  EXPECT_LE(found.trials, 25);
}

TEST(Search, ATargetAmongFailuresNamesTheObstacle) {
  const Searched beyond = searched([](double x) { return x > 2 ? not_a_number : x - 3; });
  EXPECT_EQ(beyond.outcome, SearchOutcome::unreached);
  EXPECT_NEAR(beyond.nearest.value(), 2, 1e-3);
  EXPECT_THROW(beyond.throw_if_obstructed(), Unsolvable);
  const Searched inside = searched([](double x) { return 2 < x && x < 4 ? not_a_number : x - 3; }, 0, {10});
  EXPECT_EQ(inside.outcome, SearchOutcome::blocked);
  EXPECT_THROW(inside.throw_if_obstructed(), Unsolvable);
}

TEST(Search, ItFindsTheTopOfAMissThatFallsShort) {
  for (const double start : {-15, 1, 18}) {
    const Searched found = searched([](double x) { return -1 - square(x - 2); }, start);
    EXPECT_EQ(found.outcome, SearchOutcome::unreached);
    EXPECT_NEAR(found.nearest.value(), 2, 1e-3);
    EXPECT_NO_THROW(found.throw_if_obstructed());
  }
  EXPECT_EQ(searched([](double x) { return x + 30; }).nearest.value(), -20);
}

TEST(Search, OfTwoSolutionsItTakesTheRisingOneFromAnyStart) {
  for (const double start : {-15.0, 2.5, 2.99, 18.0}) {
    EXPECT_NEAR(searched([](double x) { return 1 - square(x - 2); }, start).nearest.value(), 1, 1e-9) << start;
  }
}

/// The values of x that a search tries, with these changes to a plain plan.
std::vector<double> tried(const std::function<double(double)>& miss, const std::function<void(SearchPlan&)>& change) {
  SearchPlan plan{.low = -20, .high = 20, .start = 0, .error = 1e-10, .jump_width = 1e-6, .edge_width = 1e-3};
  change(plan);
  std::vector<double> places;
  (void)search(plan, [&](double x) { return SearchTrial{miss(places.emplace_back(x))}; });
  return places;
}

TEST(Search, AnAllowedShortfallEndsItSoonerAtATopAndAtAJump) {
  const auto hill = [](double x) { return -3 - square(x - 1) / 4; };
  const std::vector<double> climbed = tried(hill, [](SearchPlan& plan) { plan.top_shortfall = 5e-3; });
  EXPECT_LT(climbed.size(), tried(hill, [](SearchPlan&) {}).size());
  EXPECT_NEAR(hill(std::ranges::max(climbed, {}, hill)), -3, 5e-3);

  const auto gap = [](double x) { return x < 1 ? 0.1 * (x - 1) - 0.03 : 0.02 + 0.05 * std::sqrt(x - 1); };
  const std::vector<double> closed = tried(gap, [](SearchPlan& plan) { plan.jump_shortfall = 1e-3; });
  EXPECT_LT(closed.size(), tried(gap, [](SearchPlan&) {}).size());
  EXPECT_NEAR(gap(std::ranges::min(closed, {}, [&](double x) { return std::abs(gap(x)); })), 0.02, 1e-3);
}

TEST(Search, ItTakesShortStepsWhereTrialsAreCostly) {
  const std::vector<double> places =
      tried([](double x) { return std::min(x - 15, -12.0) + std::max(0.0, 6 * (x - 4)); },
            [](SearchPlan& plan) { plan.costly_from = 2; });
  EXPECT_NEAR(places.back(), 6, 1e-6);
  EXPECT_LT(std::ranges::max(places), 7.5);
}

}  // namespace

}  // namespace gwscan::test
