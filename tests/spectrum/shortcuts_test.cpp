#include <gtest/gtest.h>

#include <algorithm>

#include "background/smooth_well.hpp"
#include "gwscan/background/background.hpp"
#include "support/physics.hpp"

namespace gwscan::test {
namespace {

constexpr DecayPower fermion_decay{.process = DecayPower::Process::fermions};
constexpr DecayPower boson_decay{.process = DecayPower::Process::bosons};

TEST(Shortcuts, AveragingAnAnharmonicWellAgreesWithEveryOscillation) {
  for (const auto& [name, n, gamma] : {std::tuple("e_model", 2, 2e-4), {"e_model", 3, 1e-3}}) {
    SCOPED_TRACE(n);
    const Physics physics{.lambda = paper_lambda, .decay = {gamma}, .decay_power = fermion_decay};
    const Wavenumbers k = log_grid(20, 1000, 24);
    const Inflaton inflaton = built_in(name, n, 1e-4);
    const std::shared_ptr<const Potential> potential = inflaton.on({}, 1);
    const Background background =
        solve_background(*potential, {.gamma = gamma, .decay_power = fermion_decay.in_well(n), .collocation = true},
                         Precision::for_tolerance(1e-4), {});
    const auto averaged = std::ranges::find(background.history, true, &Epoch::averaged);
    ASSERT_NE(averaged, background.history.end());
    ASSERT_GT(std::abs(departure_from_power(*potential, n, averaged->phi)), 0.035);
    expect_same_modes(SpectrumSolver(inflaton, k, quick).modes(physics),
                      SpectrumSolver(inflaton, k, {1e-5, Solver::propagator, false, 1e9}).modes(physics), 1e-4);
  }
}

TEST(Shortcuts, ASearchThatReusesAFieldStageAgreesWithASolutionAtItsRate) {
  for (const double gev : {1e-2, 1e3, 1e7, 1e11}) {
    Physics physics = reheated_at(gev);
    physics.decay_power = fermion_decay;
    SpectrumSolver searching(built_in("t_model", 3), log_grid(1e-3, 10, 16), quick);
    const Observables found = searching.observables(physics);
    const std::vector<Mode> modes = searching.modes(physics);
    physics.decay = {found.gamma_over_m};
    SpectrumSolver direct(built_in("t_model", 3), log_grid(1e-3, 10, 16), {1e-6, Solver::propagator});
    EXPECT_NEAR(direct.observables(physics).t_reheat_gev / gev, 1, 1e-4);
    expect_same_modes(modes, direct.modes(physics), 1e-4);
  }
}

TEST(Shortcuts, TheHottestReheatingOfASteepNarrowWellIsTheHottestOfAllRates) {
  for (const DecayPower& power : {DecayPower{}, boson_decay}) {
    Physics physics = reheated_at(1e16);
    physics.decay_power = power;
    SpectrumSolver solver(built_in("e_model", 7, 1e-5), listed({1}), quick);
    const double hottest = solver.observables(physics).t_hottest_gev;
    const Observables instant = solver.observables({{}, Decay::instant()});
    EXPECT_LT(hottest, instant.t_reheat_gev);
    EXPECT_GT(hottest, 0.75 * instant.t_reheat_gev);  // Half of the energy is radiation at equality.
    physics.decay.value = 0.7 * hottest;
    EXPECT_EQ(solver.observables(physics).status, Status::ok);
  }
}

TEST(Shortcuts, AFormulaGivesTheSameValuesOneByOneAndTogether) {
  const std::shared_ptr<const Potential> potential =
      typed("lambda*(1 - exp(-phi))^2*(2 + 1/(1 + exp(900*(phi - 3))))").on({}, 1);
  for (const std::vector<double>& fields : {std::vector{0.9, 2.999, 3.0, 50.0}, {1e-9, 2.0}}) {
    std::vector<PotentialValue> values(fields.size());
    potential->at_each(fields, values);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      EXPECT_EQ(values[i].value, potential->at(fields[i]).value);
      EXPECT_EQ(values[i].slope, potential->at(fields[i]).slope);
    }
  }
}

TEST(Shortcuts, NoTemperatureThatARateGivesIsCalledTooHot) {
  const auto expect_found_again = [](const Inflaton& inflaton, Physics physics) {
    SpectrumSolver solver(inflaton, listed({1}), quick);
    physics.decay = {solver.observables(physics).t_reheat_gev, Decay::Unit::t_reheat_gev};
    EXPECT_EQ(solver.observables(physics).status, Status::ok) << physics.decay.value;
  };
  expect_found_again(built_in("t_model", 5, 100), {.decay = {0.03}, .decay_power = {1}});
  expect_found_again(typed("lambda*(1 - exp(-sqrt(2/3)*phi))^2*(1 - 1.5e-4*tanh((phi - 5.20658266499449)/0.01))"),
                     {.decay = {0.1685152655500484}});
}

}  // namespace

}  // namespace gwscan::test
