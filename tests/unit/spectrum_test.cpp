#include "gwscan/report/compare.hpp"
#include "gwscan/spectrum/thermal.hpp"
#include "gwscan/spectrum/trace.hpp"
#include "physics.hpp"

namespace gwscan::test {
namespace {

constexpr Settings quick{.solver = Solver::propagator};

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

TEST(Spectrum, StarobinskysWigglesAreStrongerThanTheTModels) {
  const auto strength = [](const char* name) {
    return wiggle_strength(modes_of(built_in(name), 1e-3, log_grid(1, 30, 300), quick));
  };
  EXPECT_GT(strength("starobinsky"), 5 * strength("t_model"));
}

TEST(Spectrum, ThePapersEstimatesHoldInTheirRanges) {
  SpectrumSolver solver(built_in("t_model"), listed({1e-20, 1e4}), quick);
  const Physics physics{paper_lambda, {1e-12}};
  const std::vector<Mode> modes = solver.modes(physics);
  EXPECT_NEAR(plateau_estimate(solver.observables(physics), modes[0]) / modes[0].omega_h2, 1, 0.05);
  EXPECT_NEAR(boltzmann_estimate(solver.observables(physics), modes[1]) / modes[1].omega_h2, 1, 0.15);
}

TEST(Observables, DeltaNeffIsTheIntegralOfTheWholeSpectrum) {
  for (const auto& [n, gamma] : {std::pair(1.0, 1e-2), {1.0, 1e-12}, {3.0, 1e-12}}) {
    SpectrumSolver dense(built_in("e_model", n), {.automatic_count = 2500}, {1e-3, Solver::propagator});
    const std::vector<Mode> modes = dense.modes({paper_lambda, {gamma}});
    double sum = 0;
    for (std::size_t i = 1; i < modes.size(); ++i) {
      sum +=
          (modes[i].omega_h2 + modes[i - 1].omega_h2) / 2 * std::log(modes[i].frequency_hz / modes[i - 1].frequency_hz);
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

TEST(Observables, TheTemperatureIsThatOfEqualityInTheTrace) {
  const Physics physics{paper_lambda, {1e-3}};
  const Trace trace = trace_point(built_in("t_model"), physics, {}, {});
  const auto equal = std::ranges::find_if(trace.epochs, [](const Epoch& epoch) { return epoch.rho_r > epoch.rho_phi; });
  ASSERT_NE(equal, trace.epochs.end());
  const double temperature = std::pow(30 * equal->rho_r * 2 * paper_lambda / (pi * pi * 106.75), 0.25) * 2.435323e18;
  EXPECT_NEAR(SpectrumSolver(built_in("t_model"), {}).observables(physics).t_reheat_gev / temperature, 1, 1e-3);
}

TEST(Thermal, TheStandardModelFitHasItsPublishedValues) {
  for (const auto& [temperature, energy, entropy] : {std::tuple(1e-5, 3.3830, 3.9310),
                                                     {0.1, 17.7471, 17.3283},
                                                     {1.0, 69.7438, 68.7716},
                                                     {1e14, 105.0863, 105.1376}}) {
    EXPECT_NEAR(standard_model_degrees(temperature).energy, energy, 1e-4);
    EXPECT_NEAR(standard_model_degrees(temperature).entropy, entropy, 1e-4);
  }
}

TEST(Thermal, AModeThatReentersLateGainsFromSpeciesThatFreezeOut) {
  const ThermalHistory history(pi * pi / 30 * 105.0863 * 1e56, std::nullopt);
  EXPECT_NEAR(history.reheat_temperature_gev() / 1e14, 1, 1e-5);
  const double gain = 3.3830 / 105.0863 * std::pow(105.1376 / 3.9310, 4.0 / 3);
  EXPECT_NEAR(history.omega_h2(1e-14, 1e92) / 3.661152e-13, gain, 1e-3);
  EXPECT_NEAR(history.omega_h2(1e9, 1) / 3.661152e-13, 1, 1e-12);
}

TEST(Trace, WithoutDecayTheUniverseBecomesMatterUpToTheStatedEnd) {
  EXPECT_THROW(trace_point(built_in("t_model"), {paper_lambda, {0}}, {}, {}), InputError);
  const Epoch last = trace_point(built_in("t_model"), {paper_lambda, {0}}, {}, {.end_time = 2000}).epochs.back();
  EXPECT_NEAR(last.time, 2000, 1e-6);
  EXPECT_EQ(last.rho_r, 0);
  EXPECT_NEAR(last.hubble * last.time, 2.0 / 3, 2e-3);
}

TEST(Trace, AnAveragedTraceEndsAtTheStatedScaleFactor) {
  EXPECT_NEAR(trace_point(built_in("t_model"), {paper_lambda, {0}}, {}, {.end_log_a = 30}).epochs.back().log_a, 29.9,
              0.1);
}

TEST(Trace, ASpectatorIsCountedInTheAdiabaticBasis) {
  const Physics physics{.lambda = paper_lambda, .decay = {1e-2}, .spectator_mass_over_m = 0.1};
  const double traced = trace_point(built_in("t_model"), physics, {}, {.k_over_kref = 1}).samples.back().f;
  EXPECT_NEAR(traced / SpectrumSolver(built_in("t_model"), listed({1})).modes(physics)[0].f, 1, 1e-3);
}

TEST(Trace, AModeEndsAtTheOccupationOfAScan) {
  for (const double k : {1e-3, 4.0}) {
    const Trace trace = trace_point(built_in("t_model"), {paper_lambda, {0.03}}, {}, {.k_over_kref = k});
    EXPECT_NEAR(trace.samples.back().f / modes_of(built_in("t_model"), 0.03, listed({k}))[0].f, 1, 1e-4);
    EXPECT_TRUE(trace.samples.front().irrelevant);
    EXPECT_TRUE(std::ranges::any_of(trace.samples, [](const ModeSample& sample) { return !sample.irrelevant; }));
  }
}

}  // namespace
}  // namespace gwscan::test
