#include <fmt/format.h>
#include <gtest/gtest.h>

#include "support/physics.hpp"

namespace gwscan::test {
namespace {

const Wavenumbers one_mode = listed({1});

Observables solved(const Inflaton& inflaton, const Physics& physics, const Settings& settings = quick) {
  return SpectrumSolver(inflaton, one_mode, settings).observables(physics);
}

Physics with_process(Physics physics, DecayPower::Process process) {
  physics.decay_power.process = process;
  return physics;
}

Inflaton on_the_right(const std::string& potential) { return typed(potential, {.side = FormulaChoices::Side::right}); }

TEST(HardPoints, AStepInsideTheOscillationsIsNotAveragedAway) {
  const auto modes = modes_of(on_the_right("lambda*phi^2*(1+0.1*tanh((phi-0.01)/0.001))"), 2e-4, listed({40}), quick);
  EXPECT_NEAR(modes[0].f / 2.7313e-8, 1, 3e-4);
}

TEST(HardPoints, StepsBumpsAndCoresNearTheMinimumAgreeWithTheUnaveragedSolution) {
  std::mt19937_64 random(20);  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  const Wavenumbers k = listed({0.01, 3, 20, 50});
  int compared = 0;
  for (int trial = 0; trial < 12; ++trial) {
    const double place = std::pow(10, draw(random, -4, 0));
    const double width = place * draw(random, 0.1, 0.5);
    const std::array shapes{fmt::format("tanh((phi-{})/{})", place, width),
                            fmt::format("exp(-((phi-{})/{})^2)", place, width), fmt::format("exp(-(phi/{})^2)", place)};
    const std::string potential =
        fmt::format("lambda*phi^2*(1+{}*{})", draw(random, 0.01, 0.1), shapes.at(static_cast<std::size_t>(trial % 3)));
    SCOPED_TRACE(potential);
    const double gamma = std::pow(10, draw(random, -3.5, -2.5));
    const auto averaged = modes_of(on_the_right(potential), gamma, k, quick);
    const auto exact = modes_of(on_the_right(potential), gamma, k, {.solver = Solver::propagator, .averaging = false});
    for (std::size_t i = 0; i < exact.size(); ++i) {
      if (averaged[i].status != Status::ok || exact[i].status != Status::ok) continue;
      expect_same_modes({averaged[i]}, {exact[i]}, 2e-4);
      ++compared;
    }
  }
  EXPECT_GT(compared, 36);
}

TEST(HardPoints, TheTemperatureAndTheEfoldsOfASolvedPointCanBeAskedFor) {
  std::mt19937_64 random(21);  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  int found = 0;
  for (int trial = 0; trial < 24; ++trial) {
    const double n = std::floor(draw(random, 1, 5));
    const double alpha = std::pow(10, draw(random, -2, 1.5));
    Physics physics =
        with_process({{}, {std::pow(10, draw(random, -12, -1.5))}}, static_cast<DecayPower::Process>(trial % 3));
    SCOPED_TRACE(fmt::format("trial {}: n = {}, alpha = {}, Gamma/m = {}", trial, n, alpha, physics.decay.value));
    SpectrumSolver solver(built_in(trial % 2 == 0 ? "t_model" : "e_model", n, alpha), one_mode, quick);
    const Observables first = solver.observables(physics);
    if (first.status != Status::ok || first.t_reheat_gev < 1e-9) continue;
    ++found;
    physics.decay = {first.t_reheat_gev, Decay::Unit::t_reheat_gev};
    EXPECT_NEAR(solver.observables(physics).t_reheat_gev / first.t_reheat_gev, 1, 3e-3);
    physics.decay = {first.n_star, Decay::Unit::n_star};
    EXPECT_NEAR(solver.observables(physics).n_star, first.n_star, 2e-3);
  }
  EXPECT_GT(found, 15);
}

TEST(HardPoints, TheTiltOfFastWigglesIsTheSlopeOfTheSpectrum) {
  const Observables point = solved(typed("lambda*(sqrt(1+phi^2)-1+1.5e-6*(1-cos(phi/0.0015)))"), reheated_at(1e9));
  EXPECT_NEAR(point.n_s, 1.0117, 3e-4);
  EXPECT_GT(point.power_law_misfit, 0.01);
}

TEST(HardPoints, AFluidNeedsNoPotentialPastTheEndOfInflation) {
  Physics physics = reheated_at(1e9);
  physics.reheating_w = 0;
  std::vector<Observables> loops;
  for (const Settings& settings : {quick, Settings{}}) {
    physics.phi_start = 12;
    EXPECT_NEAR(solved(typed("lambda*abs(phi)^0.4"), physics, settings).n_s, 0.97663, 2e-5);
    physics.phi_start = 2;
    loops.push_back(solved(typed("lambda*(1+0.003*log(phi))"), physics, settings));
  }
  EXPECT_EQ(loops[0].status, loops[1].status);
}

TEST(HardPoints, SearchesGoRoundWhatIsInTheirWay) {
  EXPECT_NEAR(solved(on_the_right("lambda*phi^2*(1+0.002*tanh((phi-14.65)/0.02))"), reheated_at(1e9)).lambda, 2.75e-11,
              0.25e-11);
  EXPECT_EQ(solved(typed("lambda*(sqrt(1+phi^2)-1+1e-5*(1-cos(phi/0.001)))"), reheated_at(1e9)).status, Status::ok);
  const Physics efolds = with_process({{}, {55.98098, Decay::Unit::n_star}}, DecayPower::Process::bosons);
  EXPECT_EQ(solved(built_in("e_model", 2, 1.61), efolds).status, Status::ok);
  EXPECT_EQ(solved(built_in("t_model", 5, 1e-5), with_process(reheated_at(1e9), DecayPower::Process::fermions)).status,
            Status::ok);
}

TEST(HardPoints, AStatusNamesTheRealObstacle) {
  const Observables hot =
      solved(built_in("t_model", 7, 0.667), with_process(reheated_at(1e15), DecayPower::Process::bosons));
  EXPECT_EQ(hot.status, Status::no_solution);
  EXPECT_GT(hot.t_hottest_gev, 1e14);
  Physics runaway = reheated_at(2e12);  // Far less friction than this would take already holds the field.
  runaway.phi_start = 0.5;
  EXPECT_GT(solved(typed("lambda*exp(-1.2681e-09*phi^4.90258)"), runaway).t_hottest_gev, 1e7);
  Physics stiff = reheated_at(1e11);
  stiff.reheating_w = 0.377;
  stiff.decay_power = {0.7};
  EXPECT_EQ(solved(built_in("starobinsky"), stiff).status, Status::ok);
  stiff.decay = {1e-12};
  EXPECT_EQ(solved(built_in("starobinsky"), stiff).status, Status::reheating_too_long);
}

TEST(HardPoints, DarkRadiationDoesNotDependOnHowTheDegreesOfFreedomAreGiven) {
  Physics physics = reheated_at(1e14);
  EXPECT_NEAR(solved(built_in("starobinsky"), physics).delta_neff / 5.62e-11, 1, 0.02);
  physics.g_star.reset();
  EXPECT_NEAR(solved(built_in("starobinsky"), physics).delta_neff / 5.62e-11, 1, 0.02);
}

TEST(HardPoints, ALowBumpHasItsPeak) {
  const Observables point =
      solved(on_the_right("lambda*phi^2/(0.25+phi^2)*(1+1e-3*exp(-(phi-2.18812)^2/(2*0.0159^2)))"), reheated_at(1e9));
  EXPECT_NEAR(point.p_zeta_peak / 1.84e-8, 1, 0.03);
  EXPECT_GT(point.p_zeta_peak_hz, pivot_hz);
}

TEST(HardPoints, ALowScaleModelsOwnGridStartsAtThePivot) {
  const auto modes =
      SpectrumSolver(typed("lambda*(1-cos(phi/1.02))"), {.automatic_count = 6}, quick).modes(reheated_at(1.25e5));
  EXPECT_NEAR(modes[0].frequency_hz / pivot_hz, 1, 1e-9);
}

}  // namespace

}  // namespace gwscan::test
