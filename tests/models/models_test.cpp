#include <gmock/gmock.h>

#include "gwscan/models/formula.hpp"
#include "models/built_in.hpp"
#include "support/physics.hpp"

namespace gwscan::test {
namespace {

TEST(Models, EverySlopeIsTheDerivativeOfItsValue) {
  for (const ModelType& type : model_types()) {
    for (const double n : {1, 2, 5}) {
      const auto potential = type.make(std::array{n, 0.7});
      for (const double phi : {-1.3, 1e-9, 0.2, 3.0}) {
        const double step = 1e-5 * phi;
        const double secant = (potential->at(phi + step).value - potential->at(phi - step).value) / (2 * step);
        EXPECT_NEAR(secant / potential->at(phi).slope, 1, 1e-7) << type.name << " at " << phi;
      }
    }
  }
}

TEST(Models, EveryMinimumKeepsItsDigitsAtTinyAmplitudes) {
  for (const ModelType& type : model_types()) {
    EXPECT_NEAR(type.make(std::array{1.0, 3.0})->at(1e-40).value / (type.name == "higgs" ? 1e-160 : 1e-80), 1, 1e-14)
        << type.name;
  }
}

TEST(Formula, StarobinskyTypedShiftedAndMirroredGivesTheBuiltInSpectrum) {
  const Wavenumbers k = log_grid(1e-20, 30, 24);
  for (const double gamma : {1e-2, 1e-16}) {
    const std::vector<Mode> want = modes_of(built_in("starobinsky"), gamma, k);
    for (const char* text : {"1.5*lambda*(1 - exp(-sqrt(2/3)*phi))^2", "0.75*m^2*(1 - exp(-sqrt(2/3)*(phi - 3.7)))^2",
                             "1.5*λ*(1 − e**(sqrt(2/3)*(φ + 12.345)))²"}) {
      SCOPED_TRACE(text);
      expect_same_modes(modes_of(typed(text), gamma, k), want, 2e-4, 0);
    }
  }
}

TEST(Formula, AQuarticMinimumIsFoundAwayFromZero) {
  const Wavenumbers k = log_grid(1e-6, 5, 12);
  expect_same_modes(modes_of(typed("36*lambda*tanh((phi - 1)/sqrt(6))^4"), 1e-2, k),
                    modes_of(built_in("t_model", 2), 1e-2, k), 2e-4);
}

TEST(Formula, CancellingTermsKeepTheirDigits) {
  const auto natural = Formula("2*lambda*F^2*(1 - cos(phi/F))", {"F"}).inflaton({5}).potential(1);
  for (const double phi : {1e-40, 1e-9, 1e-3, 0.5, 4.0}) {
    EXPECT_NEAR(natural->at(phi).value / square(10 * std::sin(phi / 10)), 1, 1e-13);
    EXPECT_NEAR(natural->at(phi).slope / (10 * std::sin(phi / 5)), 1, 1e-13);
  }
}

TEST(Formula, PowersBindAsInMathematics) {
  for (const char* text :
       {"-lambda*(-phi^2)", "lambda*phi^2*2^-1*2", "lambda*phi^2*2^3^2/512", "lambda*phi^2/4/0.25"}) {
    EXPECT_DOUBLE_EQ(typed(text).potential(1)->at(3).value, 9) << text;
  }
}

TEST(Formula, KeysSettleWhichMinimumAndSide) {
  const std::string wells = "lambda*(phi^2 - 400)^2/1600";
  const FieldFrame inner = typed(wells).potential(1)->frame();
  EXPECT_EQ(std::pair(inner.minimum, inner.direction), std::pair(20.0, -1.0));
  const FieldFrame outer = typed(wells, {-15, FormulaChoices::Side::left}).potential(1)->frame();
  EXPECT_EQ(std::pair(outer.minimum, outer.direction), std::pair(-20.0, -1.0));
}

TEST(Formula, EachFailureHasItsOwnStatus) {
  for (const auto& [text, status] :
       std::vector<std::pair<std::string, Status>>{{"lambda*exp(-0.1*phi)", Status::inflation_never_ends},
                                                   {"lambda*(1 - cos(2*phi))", Status::too_few_efolds},
                                                   {"lambda*abs(phi)^(2/3)", Status::minimum_not_smooth},
                                                   {"lambda*(1 + phi^2)", Status::vacuum_energy},
                                                   {"lambda*(phi^2 - 1)", Status::vacuum_energy},
                                                   {"lambda*phi^2/(phi - phi)", Status::potential_not_finite},
                                                   {"lambda*sqrt(phi)", Status::potential_not_finite},
                                                   {"lambda*abs(phi)", Status::minimum_not_smooth},
                                                   {"lambda*phi^3", Status::no_minimum}}) {
    const Mode mode = modes_of(typed(text), 1e-3, listed({1}))[0];
    EXPECT_EQ(name_of(mode.status), name_of(status)) << text;
    EXPECT_TRUE(std::isnan(mode.f));
  }
}

TEST(Formula, OneThatIsNotProportionalToLambdaIsSolvedForEach) {
  SpectrumSolver solver(typed("lambda*phi^2 + 1e-13*phi^4"), listed({0.5, 2}));
  for (const auto& [lambda, text] :
       {std::pair(1e-11, "lambda*(phi^2 + 0.01*phi^4)"), {1e-12, "lambda*(phi^2 + 0.1*phi^4)"}}) {
    expect_same_modes(solver.modes({lambda, {0.1}}),
                      SpectrumSolver(typed(text), listed({0.5, 2})).modes({lambda, {0.1}}), 1e-5);
  }
  EXPECT_EQ(solver.effort().backgrounds, 2U);
}

TEST(Models, TheQuickExponentialKeepsTheDigitsOfTheLibrarys) {
  for (const double x : {-700.0, -3.0, -0.2501, -0.2499, -1e-3, 1e-200, 0.1, 0.2499, 0.2501, 40.0}) {
    EXPECT_NEAR(Exponential(x).less_one / std::expm1(x), 1, 1e-15) << x;
    EXPECT_NEAR(Exponential(x).value / std::exp(x), 1, 1e-15) << x;
  }
}

}  // namespace
}  // namespace gwscan::test
