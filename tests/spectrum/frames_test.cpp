#include <gtest/gtest.h>

#include "support/physics.hpp"

namespace gwscan::test {
namespace {

using Formulation = FormulaChoices::Formulation;

Inflaton coupled(const std::string& potential, const Couplings& couplings) {
  return Formula(potential, {}).inflaton({}, {}, couplings);
}

/// For a fast decay, and for a slow one that is averaged.
void expect_same_model(const Inflaton& coupled, const Inflaton& canonical, double decay_power = 0) {
  const Wavenumbers k = listed({1e-9, 0.03, 1, 4});
  for (const double gamma : {2e-3, 1e-9}) {
    const Physics physics{.decay = {gamma}, .decay_power = {decay_power}};
    SpectrumSolver got(coupled, k, quick);
    SpectrumSolver want(canonical, k, quick);
    ASSERT_EQ(got.observables(physics).status, Status::ok);
    EXPECT_NEAR(got.observables(physics).lambda / want.observables(physics).lambda, 1, 1e-4);
    EXPECT_NEAR(got.observables(physics).n_s, want.observables(physics).n_s, 1e-6);
    expect_same_modes(got.modes(physics), want.modes(physics), 1e-4);
  }
}

Observables outcome(const std::string& potential, const Couplings& couplings, std::optional<double> start = {}) {
  return SpectrumSolver(coupled(potential, couplings), listed({1}), quick)
      .observables({.decay = {1e-3}, .phi_start = start});
}

TEST(Frames, APoleOnEachSideIsTheTModel) {
  expect_same_model(coupled("lambda*phi^2", {.kinetic = "1/(1-phi^2/1.2)^2"}), built_in("t_model", 1, 0.2));
  expect_same_model(coupled("lambda*phi^4", {.kinetic = "1/(1-phi^2/6)^2"}), built_in("t_model", 2), 0.25);
}

TEST(Frames, OnePoleIsTheEModel) {
  expect_same_model(coupled("lambda*3*(1-phi)^2", {.kinetic = "3/phi^2"}), built_in("e_model", 1, 2));
}

TEST(Frames, AScalarWithoutAKineticTermIsStarobinskys) {
  expect_same_model(coupled("1.5*lambda*(phi-1)^2", {.kinetic = "0", .nonminimal = "phi"}), built_in("starobinsky"));
}

TEST(Frames, PalatinisHiggsIsAQuarticTModel) {
  expect_same_model(find_model_type("higgs")->make_coupled(std::array{2.0}, Formulation::palatini),
                    built_in("t_model", 2, 1.0 / 12), 0.25);
}

TEST(Frames, EveryFieldIsTheUsersOwn) {
  const double canonical =
      SpectrumSolver(built_in("starobinsky"), listed({1}), quick).observables({.decay = {1e-3}}).phi_star;
  for (const std::optional<double> start : {std::optional<double>(), {200}}) {
    const Observables point = outcome("1.5*lambda*(phi-1)^2", {.kinetic = "0", .nonminimal = "phi"}, start);
    EXPECT_NEAR(point.phi_minimum, 1, 1e-12);
    EXPECT_NEAR(point.phi_star / std::exp(std::sqrt(2.0 / 3) * canonical), 1, 1e-4);
  }
}

TEST(Frames, AGhostAndAnotherPlanckMassHaveTheirStatus) {
  EXPECT_EQ(outcome("lambda*phi^2", {.kinetic = "-1"}).status, Status::ghost);
  EXPECT_EQ(outcome("lambda*phi^2", {.kinetic = "1-phi^2/25"}).status, Status::ghost);
  EXPECT_EQ(outcome("lambda*phi^2", {.nonminimal = "1-0.01*phi^2"}, 15).status, Status::ghost);
  EXPECT_EQ(outcome("lambda*(phi-1)^2", {.nonminimal = "1+phi^2"}).status, Status::planck_mass_differs);
}

TEST(Frames, AKineticTermOfOneChangesNeitherTheMinimumNorTheSide) {
  const auto both = [](const std::string& potential, const FormulaChoices& choices, const Physics& physics) {
    const Observables plain = SpectrumSolver(typed(potential, choices), listed({1}), quick).observables(physics);
    const Observables framed =
        SpectrumSolver(Formula(potential, {}).inflaton({}, choices, {.kinetic = "1"}), listed({1}), quick)
            .observables(physics);
    EXPECT_EQ(framed.status, Status::ok) << potential;
    EXPECT_NEAR(framed.phi_star, plain.phi_star, 1e-3) << potential;
  };
  both("lambda*phi^2*(1 + 8e-3*tanh(phi/15))", {}, reheated_at(1e9));
  both("lambda*((phi^2 - 400)^2 + 100*phi)", {.subtract_vacuum = true}, {.decay = {1e-4}, .phi_start = -40});
}

}  // namespace

}  // namespace gwscan::test
