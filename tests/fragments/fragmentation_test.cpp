#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "fragments/floquet.hpp"
#include "fragments/fluctuations.hpp"
#include "fragments/fragmentation.hpp"
#include "fragments/fragmented_history.hpp"
#include "support/physics.hpp"

namespace gwscan::test {
namespace {

constexpr double cmb_lambda = 2e-11;

struct SlowDecay {
  std::shared_ptr<const Potential> potential;
  Background background;

  explicit SlowDecay(int n, double alpha = 1)
      : potential(built_in("t_model", n, alpha).potential(1)),
        background(solve_background(*potential,
                                    {.gamma = 1e-14, .decay_power = (n - 1.0) / (2 * n), .collocation = true},
                                    Precision::for_tolerance(1e-4), {})) {}
};

TEST(Floquet, TheQuarticHasOneBandWithTheKnownExponent) {
  const FloquetChart chart(2);
  double highest = 0;
  for (int i = 0; i < 2000; ++i) highest = std::max(highest, chart.mean(i * 2e-4, i * 2e-4));
  EXPECT_NEAR(highest, 0.03598, 1e-5);
  // The band is 3/2 < kappa^2 < sqrt(3).
  EXPECT_EQ(chart.mean(-1, std::log(1.49) / 2), 0);
  EXPECT_LT(chart.mean(std::log(1.74) / 2, 1.5), 1e-6);
}

TEST(Fragmentation, TheFastSchemeAgreesWithFollowingEveryOscillation) {
  for (const int n : {2, 3}) {
    const SlowDecay point(n);
    Fluctuations exact(point.background, {.lowest_k = n == 2 ? 0.2 : 2e-3, .per_efold = 200});
    while (2 * cmb_lambda * exact.share() < FragmentGrowth::threshold && exact.now().log_a < 12) exact.advance();
    EXPECT_NEAR(FragmentGrowth(point.background, cmb_lambda, {}).efolds(cmb_lambda).value_or(-1), exact.now().log_a,
                0.2)
        << n;
  }
}

TEST(Fragmentation, OnlyANarrowQuadraticMinimumFragments) {
  for (const double alpha : {1.0, 1e-3})
    EXPECT_FALSE(FragmentGrowth(SlowDecay(1, alpha).background, alpha * cmb_lambda, {}).efolds(alpha * cmb_lambda));
  EXPECT_NEAR(
      SpectrumSolver(built_in("t_model", 1, 1e-4), listed({1}), quick).observables(reheated_at(1e9)).efolds_to_fragment,
      0.302, 0.02);
}

TEST(Fragmentation, TheEnergyIsThatOfASuddenSwitchHalfAnEfoldLater) {
  const SlowDecay point(5);
  const auto comoving = [](const Epoch& epoch) { return std::log(epoch.rho_phi + epoch.rho_r) + 4 * epoch.log_a; };
  const Epoch& then = *std::ranges::lower_bound(point.background.history, 12, {}, &Epoch::log_a);
  // With w = 2/3, rho a^4 falls by one e-fold in each.
  EXPECT_NEAR(comoving(with_fragments(point.background, then.log_a).last()), comoving(then) - 0.5, 0.05);
}

}  // namespace

}  // namespace gwscan::test
