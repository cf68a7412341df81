#include "support/physics.hpp"

namespace gwscan::test {
namespace {

TEST(Spectrum, PointsThatDifferOnlyInLambdaAreSolvedOnce) {
  SpectrumSolver solver(built_in("t_model"), listed({0.1, 3}));
  const std::vector<Mode> low = solver.modes({1e-12, {0.1}});
  const std::vector<Mode> high = solver.modes({16e-12, {0.1}});
  EXPECT_EQ(solver.effort().backgrounds, 1U);
  EXPECT_EQ(solver.effort().modes, 2U);
  EXPECT_NEAR(high[1].frequency_hz / low[1].frequency_hz, 2, 1e-12);
  EXPECT_NEAR(high[1].omega_h2 / low[1].omega_h2, 16, 1e-11);
}

TEST(Spectrum, FrequenciesAndAbsoluteRatesNameTheSameMode) {
  const Mode want = modes_of(built_in("t_model"), 0.1, listed({2}))[0];
  const double gamma_gev = 0.1 * std::sqrt(2 * paper_lambda) * 2.435323e18;
  const Mode got = SpectrumSolver(built_in("t_model"), {Wavenumbers::Kind::frequency_hz, {want.frequency_hz}})
                       .modes({paper_lambda, {gamma_gev, Decay::Unit::gev}})[0];
  EXPECT_NEAR(got.k_over_kref, 2, 1e-6);
  EXPECT_NEAR(got.f / want.f, 1, 1e-5);
}

TEST(Spectrum, TheFarTailIsNoise) {
  EXPECT_EQ(modes_of(built_in("t_model"), 0.1, listed({1e3}))[0].status, Status::noise);
}

TEST(Spectrum, AStalledInflatonIsFlagged) {
  EXPECT_EQ(modes_of(built_in("t_model", 3), 0.1, listed({0.1}))[0].status, Status::inaccurate);
}

TEST(Spectrum, TheWorkBudgetStopsASpectator) {
  const Mode mode = SpectrumSolver(built_in("t_model"), listed({1}))
                        .modes({.lambda = paper_lambda, .decay = {1e-12}, .spectator_mass_over_m = 0.5})[0];
  EXPECT_EQ(mode.status, Status::work_budget);
}

TEST(Spectrum, ReadingOffAsThePaperDidIsATenthHigh) {
  SpectrumSolver solver(built_in("t_model"), listed({5}), quick);
  const Mode late = solver.modes({paper_lambda, {1e-3}})[0];
  const Mode early = solver.modes({.lambda = paper_lambda, .decay = {1e-3}, .read_off_gamma_t = 3.19})[0];
  EXPECT_NEAR(early.omega_h2 / late.omega_h2, 1.12, 0.03);
  EXPECT_NEAR(early.frequency_hz / late.frequency_hz, 1.03, 0.007);
}

TEST(Observables, DeltaNeffIsTheIntegralOfTheWholeSpectrum) {
  for (const auto& [n, gamma] : {std::pair(1.0, 1e-2), {1.0, 1e-12}, {3.0, 1e-12}}) {
    SpectrumSolver dense(built_in("e_model", n), {.automatic_count = 2500}, {1e-3, Solver::propagator});
    const std::vector<Mode> modes = dense.modes({paper_lambda, {gamma}});
    double sum = 0;
    for (std::size_t i = 1; i < modes.size(); ++i) {
      sum += (modes[i].omega_today_h2 + modes[i - 1].omega_today_h2) / 2 *
             std::log(modes[i].frequency_hz / modes[i - 1].frequency_hz);
    }
    const double stored =
        SpectrumSolver(built_in("e_model", n), listed({1e-3})).observables({paper_lambda, {gamma}}).delta_neff;
    EXPECT_NEAR(stored / (sum / 5.6163e-6), 1, 0.02) << n << " " << gamma;
  }
}

TEST(Observables, ATemperatureFindsTheDecayRateThatGivesIt) {
  SpectrumSolver solver(built_in("starobinsky"), {});
  for (const double temperature : {1e-3, 1e6, 1e14}) {
    const Observables found =
        solver.observables({.decay = {temperature, Decay::Unit::t_reheat_gev}, .g_star = std::nullopt});
    const Observables again =
        solver.observables({.lambda = found.lambda, .decay = {found.gamma_over_m}, .g_star = std::nullopt});
    EXPECT_NEAR(again.t_reheat_gev / temperature, 1, 1e-4);
    EXPECT_NEAR(again.a_s / 2.1e-9, 1, 1e-4);
    EXPECT_EQ(found.below_bbn, temperature < 4e-3 ? 1 : 0);
  }
  EXPECT_EQ(solver.observables({paper_lambda, {1e17, Decay::Unit::t_reheat_gev}}).status, Status::no_solution);
}

}  // namespace
}  // namespace gwscan::test
