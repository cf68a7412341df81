#include <gtest/gtest.h>

#include <cmath>

#include "gwscan/modes/mode_solver.hpp"

namespace gwscan::test {
namespace {

class EitherSolver : public testing::TestWithParam<Solver> {
 protected:
  const ModeOptions options{Precision::for_tolerance(1e-5), GetParam()};

  /// De Sitter space with H = 1, in which a = -1/eta, until `end`.
  static MassProfile de_sitter(double end) {
    MassProfile profile{.final_expansion = {-1 / end, -1 / end}, .ending = Ending::sharp};
    profile.append([](double eta) { return 2 / square(eta); }, -1e7, end, 1e-12);
    for (Panel& panel : profile.panels) panel.expansion = {-1 / panel.start, -1 / panel.start};
    return profile;
  }
};
INSTANTIATE_TEST_SUITE_P(Modes, EitherSolver, testing::Values(Solver::cvode, Solver::propagator));

TEST_P(EitherSolver, DeSitterSpaceThenRadiationGivesAQuarterOverKToTheFourth) {
  const std::vector<double> k{1e-4, 1e-2, 1, 10};
  const MassProfile profile = de_sitter(-1);
  const std::vector<Occupation> modes = ModeSolver(profile).solve(k, options);
  for (std::size_t i = 0; i < k.size(); ++i) {
    EXPECT_NEAR(modes[i].f * 4 * std::pow(k[i], 4), 1, 1e-5) << k[i];
    EXPECT_LT(modes[i].wronskian, 1e-6);
  }
}

TEST_P(EitherSolver, AFrozenModeHasThePowerOfHOverTwoPi) {
  const MassProfile profile = de_sitter(-1e-6);
  for (const double power : ModeSolver(profile).frozen_power(std::array{1.0, 2.0}, options))
    EXPECT_NEAR(power * square(2 * pi), 1, 1e-5);
  EXPECT_THROW((void)ModeSolver(profile).frozen_power(std::array{1e7}, options), Unsolvable);
  EXPECT_EQ(ModeSolver(profile).solve(std::array{1e-8}, options)[0].status, Status::too_few_efolds);
}

TEST_P(EitherSolver, APoeschlTellerWellReflectsAsItsClosedFormSays) {
  const auto occupations = [&](double l, const std::vector<double>& k) {
    MassProfile profile;
    profile.append([l](double eta) { return -l * (l + 1) / square(std::cosh(eta)); }, -30, 30, 1e-12);
    return ModeSolver(profile).solve(k, options);
  };
  const std::vector<double> k{0.1, 0.5, 1, 2};
  const std::vector<Occupation> modes = occupations(0.3, k);
  for (std::size_t i = 0; i < k.size(); ++i)
    EXPECT_NEAR(modes[i].f / square(std::sin(pi * 0.3) / std::sinh(pi * k[i])), 1, 1e-5) << k[i];
  EXPECT_LT(occupations(1, {1})[0].f, 1e-18);  // A whole l reflects nothing.
  EXPECT_EQ(occupations(0.3, {12})[0].status, Status::noise);
}

}  // namespace

}  // namespace gwscan::test
