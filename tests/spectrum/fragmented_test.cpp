#include <gtest/gtest.h>

#include <algorithm>

#include "support/physics.hpp"

namespace gwscan::test {
namespace {

Physics fragmenting(double gev, bool followed = true) {
  Physics physics = reheated_at(gev);
  physics.decay_power.process = DecayPower::Process::fermions;
  physics.fragmentation = followed;
  return physics;
}

TEST(Fragmented, TheEfoldsAndTheSignalAreThoseOfTheShorterStiffEra) {
  for (const auto& [n, efolds] : {std::pair(3, 57.1), {4, 58.7}, {5, 60.3}}) {
    const Observables point = SpectrumSolver(built_in("t_model", n), listed({1}), quick).observables(fragmenting(100));
    EXPECT_NEAR(point.n_star, efolds, 0.2) << n;
    EXPECT_EQ(point.t_reheat_gev, 100);
    if (n == 5) {
      EXPECT_NEAR(std::log2(point.detections.at(3).snr / 5.8), 0, 1);
    }
  }
}

TEST(Fragmented, ModesInsideTheHorizonThenAreLowerBoundsAndBothSolversAgree) {
  const Wavenumbers k = listed({1e-14, 1e-7, 1e-3, 0.5});
  const auto modes = SpectrumSolver(built_in("t_model", 3), k, quick).modes(fragmenting(100));
  EXPECT_EQ(modes[1].status, Status::ok);
  EXPECT_EQ(modes[2].status, Status::fragmented);
  expect_same_modes(SpectrumSolver(built_in("t_model", 3), k).modes(fragmenting(100)), modes, 0.03);
}

TEST(Fragmented, WhereNothingFragmentsTheKeyChangesNoBit) {
  for (const int n : {1, 5}) {
    SpectrumSolver solver(built_in("t_model", n), log_grid(1e-6, 3, 5), quick);
    const std::vector<Mode> whole = solver.modes(fragmenting(1e9, false));
    const std::vector<Mode> followed = solver.modes(fragmenting(1e9));
    for (std::size_t i = 0; i < whole.size(); ++i) EXPECT_EQ(followed[i].omega_today_h2, whole[i].omega_today_h2);
    EXPECT_TRUE(std::isnan(solver.observables(fragmenting(1e9)).efolds_to_fragment));
  }
}

TEST(Fragmented, EachLambdaHasItsOwnMoment) {
  SpectrumSolver solver(built_in("t_model", 3), listed({1}), quick);
  const auto moment = [&](double lambda) {
    return solver.observables({.lambda = lambda, .decay = {1e-12}, .decay_power = {1.0 / 3}, .fragmentation = true})
        .efolds_to_fragment;
  };
  EXPECT_GT(moment(1e-14), moment(1e-10) + 0.2);
}

}  // namespace

}  // namespace gwscan::test
