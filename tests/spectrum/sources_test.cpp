#include <gtest/gtest.h>

#include <algorithm>

#include "support/physics.hpp"

namespace gwscan::test {
namespace {

Settings with(const Sources& sources) { return {.solver = Solver::propagator, .sources = sources}; }
constexpr Sources everything{true, true, true, true};
Wavenumbers at_hz(std::vector<double> hz) { return {Wavenumbers::Kind::frequency_hz, std::move(hz)}; }

Inflaton lisa_bump() {
  return typed("lambda*phi^2/(0.25+phi^2)*(1+0.00155208*exp(-(phi-2.07)^2/(2*0.018^2)))",
               {.side = FormulaChoices::Side::right});
}

TEST(Sources, ABumpForLisaIsSeenWhateverTheModes) {
  const Physics physics{{}, {1e-3}};
  for (const Wavenumbers& k : {listed({1}), Wavenumbers{}}) {
    const Observables point = SpectrumSolver(lisa_bump(), k, with(everything)).observables(physics);
    EXPECT_NEAR(point.detections.at(0).snr / 6535, 1, 0.03);
    EXPECT_NEAR(point.pbh_headroom / 1.794, 1, 0.05);
    EXPECT_NEAR(point.pbh_mass_msun / 1.92e-12, 1, 0.15);
    EXPECT_NEAR(point.mu_distortion / 1.725e-8, 1, 0.01);
  }
}

TEST(Sources, InducedWavesAreMissingOutsideTheRadiationEra) {
  const auto modes =
      SpectrumSolver(built_in("starobinsky"), at_hz({1e-11, 2e-10, 1e3}), with(everything)).modes({{}, {1e-18}});
  EXPECT_TRUE(std::isnan(modes[0].omega_induced_h2));
  EXPECT_NEAR(modes[1].omega_induced_h2 / 3.1699e-23, 1, 0.01);
  EXPECT_TRUE(std::isnan(modes[2].omega_induced_h2));
  EXPECT_EQ(modes[1].omega_total_h2, modes[1].omega_today_h2 + modes[1].omega_induced_h2);
}

TEST(Sources, TheDecayMeetsItsSumRule) {
  SpectrumSolver solver(built_in("starobinsky"), listed({1}), with({.primordial = false, .decay = true}));
  Physics physics = reheated_at(1e9);
  const Observables usual = solver.observables(physics);
  const Mode mode = solver.modes(physics)[0];
  const double today = mode.omega_today_h2 / mode.omega_h2;  // The sum rule is for a constant g.
  EXPECT_NEAR(usual.delta_neff / square(usual.inflaton_mass_gev / planck_mass_gev) / (6.0327e-3 * today), 1, 0.005);
  physics.decay_power.process = DecayPower::Process::fermions;
  EXPECT_NEAR(solver.observables(physics).delta_neff / usual.delta_neff, 9.0 / 8, 2e-3);
}

TEST(Sources, ThePlasmaOfInstantReheatingAndNoDecay) {
  const auto modes =
      SpectrumSolver(built_in("starobinsky"), at_hz({1e7, 5e11}), with(everything)).modes({{}, Decay::instant()});
  EXPECT_NEAR(modes[0].omega_plasma_h2 / 6.3123e-19, 1, 0.005);
  EXPECT_NEAR(modes[1].omega_plasma_h2 / 2.2383e-17, 1, 0.005);
  EXPECT_EQ(modes[1].status, Status::beyond_cutoff);
  EXPECT_EQ(modes[1].omega_total_h2, modes[1].omega_plasma_h2);
  EXPECT_TRUE(std::isnan(modes[0].omega_decay_h2));
}

TEST(Sources, AColdPlasmaHasNoValue) {
  const auto modes = SpectrumSolver(built_in("starobinsky"), at_hz({1e11}), with(everything)).modes(reheated_at(100));
  EXPECT_TRUE(std::isnan(modes[0].omega_plasma_h2));
  EXPECT_GT(modes[0].omega_decay_h2, 0);
}

TEST(Sources, AnOwnGridPassesEveryPeak) {
  const auto modes = SpectrumSolver(lisa_bump(), {}, with(everything)).modes(reheated_at(1e12));
  EXPECT_TRUE(std::ranges::is_sorted(modes, {}, &Mode::frequency_hz));
  for (const auto member : {&Mode::omega_induced_h2, &Mode::omega_plasma_h2, &Mode::omega_decay_h2}) {
    const auto top = std::ranges::max_element(modes, {}, [&](const Mode& mode) { return std::fmax(0, mode.*member); });
    ASSERT_TRUE(top != modes.begin() && top + 1 != modes.end());
    EXPECT_GT(std::min(top[-1].*member, top[1].*member), 0.6 * ((*top).*member));
  }
}

}  // namespace

}  // namespace gwscan::test
