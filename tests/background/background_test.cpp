#include <gtest/gtest.h>

#include <cmath>

#include "background/solver.hpp"
#include "gwscan/models/registry.hpp"

namespace gwscan::test {
namespace {

const Precision fine = Precision::for_tolerance(1e-5);

std::shared_ptr<const Potential> power_law(double n) { return find_model_type("monomial")->make(std::array{n}); }

Background solved(double n, const BackgroundOptions& options) {
  return solve_background(*power_law(n), options, fine, {});
}

/// The first epoch of the history from this ln a on.
const Epoch& after(const Background& background, double log_a) {
  return *std::ranges::lower_bound(background.history, log_a, {}, &Epoch::log_a);
}

/// V = exp(-slope phi), which has the exact solution a = t^(2 / slope^2).
struct Exponential : Potential {
  static constexpr double slope = 0.3;
  [[nodiscard]] PotentialValue at(double phi) const override {
    return {std::exp(-slope * phi), -slope * std::exp(-slope * phi)};
  }
};

/// Whether CVODE or collocation finds the polynomials.
class EitherIntegrator : public testing::TestWithParam<bool> {};
INSTANTIATE_TEST_SUITE_P(Background, EitherIntegrator, testing::Bool());

TEST_P(EitherIntegrator, PowerLawInflationHasItsExactMassTerm) {
  const Background background = solve_background(
      Exponential(), {.gamma = infinity, .lowest_k = 1e-8, .phi_start = 0, .phi_stop = 20, .collocation = GetParam()},
      fine, {});
  const double epsilon = square(Exponential::slope) / 2;
  for (const double log_a : {-15.0, -8.0, -1.0}) {
    const Epoch& epoch = after(background, log_a);
    EXPECT_NEAR(background.profile.at(epoch.eta) / square(std::exp(epoch.log_a) * epoch.hubble), 2 - epsilon, 1e-7);
    EXPECT_NEAR(background.scalar_profile.at(epoch.eta) / background.profile.at(epoch.eta), 1, 1e-6);
    EXPECT_NEAR(std::log(epoch.hubble / background.k_ref()), -epsilon * epoch.log_a, 1e-7);
  }
  EXPECT_EQ(background.reheating, Reheating::instant);
  EXPECT_NEAR(background.last().rho_r / (3 * square(background.k_ref())), 1, 1e-12);
}

TEST_P(EitherIntegrator, OscillationsRedshiftAsTheVirialTheoremSays) {
  for (const double n : {1, 2, 3}) {
    const Background background = solved(n, {.gamma = 1e-55, .lowest_k = 1e-3, .collocation = GetParam()});
    const Epoch& early = after(background, 14);
    const Epoch& late = after(background, 20);
    EXPECT_TRUE(early.averaged);
    EXPECT_NEAR(std::log(early.rho_phi / late.rho_phi) / (late.log_a - early.log_a), 6 * n / (n + 1), 1e-5) << n;
    EXPECT_DOUBLE_EQ(background.equation_of_state, (n - 1) / (n + 1));
    EXPECT_EQ(background.highest_k, infinity);
  }
}

TEST_P(EitherIntegrator, AFluidDecaysExponentially) {
  constexpr double gamma = 1e-3;
  for (const double w : {-0.2, 0.0, 1.0}) {
    const Background background =
        solved(1, {.gamma = gamma, .lowest_k = 1e-3, .reheating_w = w, .collocation = GetParam()});
    for (const Epoch& epoch : background.history) {
      if (epoch.time < 0) continue;
      ASSERT_NEAR(std::log(epoch.rho_phi / background.inflation_end.rho_phi),
                  -(1 + w) * (3 * epoch.log_a + gamma * epoch.time), 1e-6)
          << w;
    }
    EXPECT_NEAR(background.equality.value().rho_phi / background.equality.value().rho_r, 1, 1e-9);
    EXPECT_EQ(background.highest_k, background.k_ref());
    EXPECT_EQ(background.inflation_friction.gamma, 0);
  }
}

TEST(Orbit, APurePowerHasItsPeriodAndItsMeanKineticEnergy) {
  for (const int n : {1, 2, 5}) {
    const Orbit orbit = OrbitTable(*power_law(n), n, 0.1).at(0.05, 1, 2 * n);
    EXPECT_NEAR(orbit.kinetic, 2.0 * n / (n + 1), 1e-10);
    // Turner 1983, for the energy 1.
    EXPECT_NEAR(orbit.omega * 0.05, n * std::sqrt(2 * pi) * std::tgamma(0.5 + 0.5 / n) / std::tgamma(0.5 / n), 1e-10);
  }
}

TEST(BackgroundSolver, WhatWasSolvedBeforeChangesNoBit) {
  const BackgroundOptions wanted{.gamma = 1e-20, .lowest_k = 1e-3, .collocation = true};
  BackgroundSolver used(power_law(1), fine, {});
  (void)used.solve({.gamma = 1e-25, .lowest_k = 1e-3, .collocation = true});
  EXPECT_EQ(used.solve(wanted).redshift_factor(), solved(1, wanted).redshift_factor());
}

}  // namespace

}  // namespace gwscan::test
