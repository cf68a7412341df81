#include <gtest/gtest.h>

#include <cmath>

#include "config/config.hpp"
#include "scan/point_solver.hpp"

namespace gwscan::test {
namespace {

Axis range_for(double from, double to, double target) {
  return {.terms = {{from, to, 0, true}}, .source = Axis::Source::solved, .target = {"r", target}};
}

RangeSolution solve_for(const Axis& axis, double (*r)(double)) {
  return solve_range(axis, 1e-4, [&](double x) {
    return Observables{.r = r(x), .status = std::isnan(r(x)) ? Status::inflation_never_ends : Status::ok};
  });
}

TEST(SolvedRanges, ARisingOrFallingColumnIsMetFromEitherEnd) {
  EXPECT_NEAR(solve_for(range_for(1, 5, 9), [](double x) { return x * x; }).value.value_or(0), 3, 1e-4);
  EXPECT_NEAR(solve_for(range_for(5, 1, 0.5), [](double x) { return 1 / x; }).value.value_or(0), 2, 1e-4);
  EXPECT_NEAR(solve_for(range_for(0, 5, -1), [](double x) { return 1 - x; }).value.value_or(0), 2, 1e-4);
}

TEST(SolvedRanges, EndsWithoutAResultAreClosedInOn) {
  const auto trapped = [](double x) { return 1 < x && x < 3 ? 1 / (3 - x) : not_a_number; };
  EXPECT_NEAR(solve_for(range_for(2, 5, 1e3), trapped).value.value_or(0), 2.999, 1e-6);
  EXPECT_NEAR(solve_for(range_for(0, 5, 1e3), trapped).value.value_or(0), 2.999, 1e-6);
  EXPECT_EQ(solve_for(range_for(4, 5, 1), trapped).observables.status, Status::inflation_never_ends);
}

TEST(SolvedRanges, AColumnThatIsFlatOrMissingUntilJustBeforeAnEdgeIsMet) {
  for (const double before : {1.0, not_a_number}) {
    for (const double edge : {0.3, 0.6, 0.9}) {
      const RangeSolution found = solve_range(range_for(0, 1, 50), 1e-4, [&](double x) {
        return Observables{.r = x < edge - 0.01 ? before : 0.01 / (edge - x),
                           .status = x < edge ? Status::ok : Status::inflation_never_ends};
      });
      EXPECT_NEAR(found.value.value_or(0), edge - 2e-4, 1e-7) << before;
    }
  }
}

TEST(SolvedRanges, AMissOrAJumpSaysWhatWasReached) {
  const RangeSolution missed = solve_for(range_for(1, 2, 9), [](double x) { return x * x; });
  EXPECT_EQ(missed.observables.status, Status::no_solution);
  EXPECT_EQ(std::pair(missed.observables.solve_lowest, missed.observables.solve_highest), std::pair(1.0, 4.0));
  EXPECT_FALSE(solve_for(range_for(0, 1, 2), [](double x) { return x < 0.4 ? 1 + x : 3 + x; }).value);
}

TEST(SolvedRanges, ABumpComesBackFromItsPeakInFewSolves) {
  const Axis axis{.terms = {{1e-3, 2e-3, 0}}, .source = Axis::Source::solved, .target = {"p_zeta_peak", 0.0059}};
  const Scan scan =
      parse_config(
          R"({models: {name: formula, side: right, parameters: {A: {from: 1e-3, to: 2e-3, solve: {p_zeta_peak: 0.0059}}},
    potential: 'lambda*phi^2/(0.25+phi^2)*(1+A*exp(-(phi-2.07)^2/(2*0.018^2)))'}, lambda: cmb, gamma_over_m: 1e-3})",
          "bump.yaml")
          .scan;
  int solves = 0;
  const RangeSolution found = solve_range(axis, 1e-4, [&](double height) {
    ++solves;
    const Point point = scan.point(0).with_solution(height);
    return SpectrumSolver(point.inflaton(), {}, {.solver = Solver::propagator}).observables(point.physics());
  });
  EXPECT_NEAR(found.value.value_or(0) / 0.00155208, 1, 1e-4);
  EXPECT_LE(solves, 30);
  RecordProperty("solves", solves);
}

}  // namespace

}  // namespace gwscan::test
