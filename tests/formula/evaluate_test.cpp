#include "formula/evaluate.hpp"

#include <gmock/gmock.h>

#include <complex>
#include <map>

#include "gwscan/core/text.hpp"

namespace gwscan::test {
namespace {

using Complex = std::complex<long double>;
using Function = Complex (*)(Complex);

Complex erf_series(Complex z) {
  Complex sum = 0;
  Complex term = z;
  for (int n = 0; n < 60; ++n, term *= -z * z / static_cast<long double>(n)) sum += term / (2.0L * n + 1);
  return 2 * std::numbers::inv_sqrtpi_v<long double> * sum;
}

struct Case {
  Function exact;
  std::vector<double> arguments{-0.6, 0.4};
};

const std::map<std::string, Case> cases{
    {"abs", {[](Complex z) { return z.real() < 0 ? -z : z; }}},
    {"sqrt", {[](Complex z) { return std::sqrt(z); }, {0.5, 7}}},
    {"exp", {[](Complex z) { return std::exp(z); }}},
    {"expm1", {[](Complex z) { return std::exp(z) - 1.0L; }}},
    {"log", {[](Complex z) { return std::log(z); }, {0.5, 7}}},
    {"ln", {[](Complex z) { return std::log(z); }, {0.5, 7}}},
    {"log1p", {[](Complex z) { return std::log(1.0L + z); }}},
    {"log10", {[](Complex z) { return std::log(z) / std::log(10.0L); }, {0.5, 7}}},
    {"log2", {[](Complex z) { return std::log(z) / std::log(2.0L); }, {0.5, 7}}},
    {"sin", {[](Complex z) { return std::sin(z); }}},
    {"cos", {[](Complex z) { return std::cos(z); }}},
    {"tan", {[](Complex z) { return std::tan(z); }}},
    {"sinh", {[](Complex z) { return std::sinh(z); }}},
    {"cosh", {[](Complex z) { return std::cosh(z); }}},
    {"tanh", {[](Complex z) { return std::tanh(z); }}},
    {"sech", {[](Complex z) { return 1.0L / std::cosh(z); }}},
    {"asin", {[](Complex z) { return std::asin(z); }}},
    {"acos", {[](Complex z) { return std::acos(z); }}},
    {"atan", {[](Complex z) { return std::atan(z); }}},
    {"arctan", {[](Complex z) { return std::atan(z); }}},
    {"asinh", {[](Complex z) { return std::asinh(z); }}},
    {"acosh", {[](Complex z) { return std::acosh(z); }, {1.5, 7}}},
    {"atanh", {[](Complex z) { return std::atanh(z); }}},
    {"erf", {erf_series}},
    {"sec", {[](Complex z) { return 1.0L / std::cos(z); }}},
    {"csc", {[](Complex z) { return 1.0L / std::sin(z); }}},
    {"cot", {[](Complex z) { return 1.0L / std::tan(z); }}},
    {"csch", {[](Complex z) { return 1.0L / std::sinh(z); }}},
    {"coth", {[](Complex z) { return 1.0L / std::tanh(z); }}},
};

/// Compares the series about phi = 0 with Cauchy's integral of the same function in complex numbers.
template <typename Exact>
void expect_series(const std::string& text, double a, const Exact& exact) {
  constexpr std::size_t terms = 6;
  constexpr int nodes = 48;
  constexpr long double radius = 0.1L;
  const auto series = taylor::evaluate<terms>(substitute(parse_expression(text, {"a"}), std::array{a}, nullptr), 0.0);
  for (std::size_t n = 0; n < terms; ++n) {
    Complex sum = 0;
    for (int j = 0; j < nodes; ++j) {
      const Complex z = std::polar(radius, 2 * std::numbers::pi_v<long double> * j / nodes);
      sum += exact(z) / std::pow(z, static_cast<int>(n));
    }
    const auto want = static_cast<double>(sum.real() / nodes);
    EXPECT_NEAR(series.c[n], want, 1e-12 * (1 + std::abs(want))) << text << " at a = " << a << ", term " << n;
  }
}

TEST(Evaluate, EveryFunctionHasItsValueAndFiveDerivatives) {
  const std::string names = expression_functions();
  for (const std::string_view listed : split(names, ',')) {
    const std::string name(trim(listed));
    if (name == "pow") continue;
    ASSERT_TRUE(cases.contains(name)) << name << " has no test";
    for (const double a : cases.at(name).arguments) {
      const auto exact = [&](Complex z) { return cases.at(name).exact(Complex(a) + z / 2.0L + z * z); };
      expect_series(name + "(a + phi/2 + phi^2)", a, exact);
      const auto value = static_cast<double>(exact(0).real());
      EXPECT_NEAR(evaluate_tie(parse_tie(name + "(a)", {"a"}), std::array{a}, 1), value, 1e-15) << name;
    }
  }
}

TEST(Evaluate, SoHasEveryKindOfPower) {
  for (const double a : {3.0, -2.0, 0.7, -1.5}) {
    const long double p = a;
    expect_series("pow(2 + phi, a)", a, [&](Complex z) { return std::pow(2.0L + z, p); });
    expect_series("(2 + phi)^(a*phi + 1)", a, [&](Complex z) { return std::pow(2.0L + z, p * z + 1.0L); });
  }
  expect_series("(phi - 2)^a", 3, [](Complex z) { return std::pow(z - 2.0L, 3); });
  expect_series("(phi^4*(1 + phi))^a", 0.5, [](Complex z) { return z * z * std::sqrt(1.0L + z); });
}

TEST(Evaluate, SmallAndLargeArgumentsKeepTheirDigits) {
  const auto at = [](const char* text, double phi) { return taylor::evaluate<2>(parse_expression(text, {}), phi); };
  EXPECT_DOUBLE_EQ(at("expm1(phi)", 1e-30).c[0], 1e-30);
  EXPECT_DOUBLE_EQ(at("log1p(phi)", 1e-30).c[0], 1e-30);
  EXPECT_NEAR(at("tanh(phi)", 100).c[1] / (4 * std::exp(-200)), 1, 1e-14);
  EXPECT_EQ(at("sech(phi)", -1e4).c[0], 0);
  EXPECT_EQ(at("tanh(phi)", -1e4).c[1], 0);
}

}  // namespace
}  // namespace gwscan::test
