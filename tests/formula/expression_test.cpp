#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "formula/evaluate.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/models/formula.hpp"

namespace gwscan::test {
namespace {

using std::cos, std::exp, std::log, std::pow, std::sin, std::sqrt, std::tanh;
using std::numbers::pi;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr double phi = 1.3;
constexpr double lambda = 0.7;
constexpr double m2 = 2 * lambda;
constexpr double a = 0.4;
constexpr double b = 2.5;
constexpr double n = 3;
constexpr double alpha = 1.7;
constexpr double v0 = 0.9;
constexpr double phi0 = 0.6;

double value_of(const std::string& text, const std::vector<std::string>& names, const std::vector<double>& values) {
  return taylor::evaluate<2>(substitute(parse_expression(text, names), values, &lambda), phi).c[0];
}

double value_of(const std::string& text) {
  return value_of(text, {"a", "b", "n", "alpha", "V0", "phi0", "Lambda"}, {a, b, n, alpha, v0, phi0, 1.1});
}

void expect_meaning(double want, std::initializer_list<const char*> texts) {
  for (const char* text : texts) {
    try {
      EXPECT_NEAR(value_of(text) / want, 1, 1e-13) << text;
    } catch (const InputError& error) {
      ADD_FAILURE() << error.what();
    }
  }
}

void expect_refusals(std::initializer_list<std::pair<const char*, const char*>> texts_and_remedies) {
  for (const auto& refusal : texts_and_remedies) {
    EXPECT_THAT([&] { value_of(refusal.first); }, ThrowsMessage<InputError>(HasSubstr(refusal.second)))
        << refusal.first;
  }
}

TEST(Expression, OperatorsBindAsInMathematics) {
  expect_meaning(-phi * phi, {"-phi^2", "-phi**2", "0 - phi^2", "+-phi^2", "phi*-phi", "-φ²"});
  expect_meaning(phi / a * b, {"phi/a*b", "phi*a^-1*b", "phi/(a/b)", "phi/-a*-b", "[phi/a)*b"});
  expect_meaning(phi / a / b, {"phi/a/b", "phi/(a b)", "phi/{a b}", "phi^1/a/b"});
  expect_meaning(pow(phi, 8), {"phi^2^3", "pow(phi, 8)", "φ²^3"});
  expect_meaning(exp(-phi * phi) / a, {"e^-phi^2/a"});
  expect_meaning(phi - a - b, {"phi - a - b", "phi − a – b"});
}

TEST(Expression, NumbersAreReadAsProgramsWriteThem) {
  expect_meaning(2e-3 * phi, {"2e-3*phi", "2E-3 phi", "2e-3phi", ".002*phi", "2.e-3*phi", "2d-3*phi", "2.*^-3 phi",
                              "2×10⁻³φ", R"(2\times10^{-3}\phi)", "2*10^-3 phi", "2*10**(-3)*phi"});
  expect_meaning(2 * std::numbers::e - 3 * phi, {"2*e-3*phi"});
}

TEST(Expression, LatexHasItsMeaning) {
  expect_meaning(
      lambda * phi * phi,
      {R"(\lambda \phi^2)", R"($V(\varphi) = \lambda\varphi^{2},$)", R"(\frac{1}{2}m^2\phi^2)",
       R"(\frac12 m^2\,\phi^2\,.)", R"({1\over2}m^2\phi^2)", R"(\[ V = \tfrac{m^2}2\phi^2 \])",
       R"(\lambda M_{\rm Pl}^4 \left(\frac\phi{M_\mathrm{P}}\right)^2)", R"(\lambda M^2_{\text{pl}} |\phi|^2)"});
  expect_meaning(v0 * pow(1 - exp(-sqrt(2 / (3 * alpha)) * phi), 2 * n),
                 {R"(V_0\left(1-e^{-\sqrt{\frac{2}{3\alpha}}\frac{\phi}{M_P}}\right)^{2n})",
                  R"(V_{0}\Big[1-\exp\Big(-\sqrt{2/(3\alpha)}\,\phi/M_{pl}\Big)\Big]^{2n})",
                  R"(V_0\left\{1-{\rm e}^{-\sqrt2\phi/\sqrt{3\alpha}M_P}\right\}^{2 n})"});
  expect_meaning(pow(tanh(phi / sqrt(6 * alpha)), 2 * n), {R"(\tanh^{2n}\frac{\phi}{\sqrt{6\alpha}})",
                                                           R"(\tanh^{2 n}{\left(\frac{\phi}{\sqrt{6 \alpha}} \right)})",
                                                           R"(\operatorname{coth}^{-2n}(\phi/\sqrt{6\alpha}))"});
  expect_meaning(pow(1.1, 4) * (1 + cos(phi)), {R"(\Lambda^4(1+\cos\phi))", R"(\Lambda^4\left[1+\cos(\phi)\right])"});
  expect_meaning(v0 * exp(-a * phi), {R"(V_0e^{-a\phi})", R"(V_0\exp{(-a\phi)})"});
  expect_meaning(sin(phi) * log(phi * phi), {R"(\sin\phi\ln\phi^2)"});
  expect_meaning(std::cbrt(phi), {R"(\sqrt[3]{\phi})"});
  expect_meaning(std::log10(phi / phi0), {R"(\log_{10}(\phi/\phi_0))", "log₁₀(φ/φ₀)"});
  EXPECT_DOUBLE_EQ(value_of(R"(\phi/\phi_* + \phi_{\star})", {"phi_star"}, {2}), phi / 2 + 2);
}

TEST(Expression, UnicodeHasItsMeaning) {
  expect_meaning(lambda * pow(phi, 24), {"lambda*φ²⁴", "λφ²⁴", "𝜆𝜙²⁴", "λ·ϕ²⁸φ⁻⁴"});
  expect_meaning(lambda * pow(phi, 2 * n), {"λφ²ⁿ"});
  expect_meaning(pow(phi, 2.0 / 3), {"φ²ᐟ³", "φ²/³", "φ^⅔"});
  expect_meaning(0.75 * m2 * pow(1 - exp(-sqrt(2.0 / 3) * phi), 2), {"¾m²(1 − e^(−√(2/3)φ))²"});
  expect_meaning(v0 * pow(sin(2 * pi * phi / phi0), 2), {"V₀ sin²(2πφ/φ0)"});
  expect_meaning(a * phi / sqrt(6), {"aφ/√6"});
}

TEST(Expression, PythonAndMathematicaHaveTheirs) {
  expect_meaning(lambda * pow(tanh(phi), 2),
                 {"lambda*np.tanh(phi)**2", "lambda*numpy.power(math.tanh(phi), 2)", "lambda*np.square(np.tanh(phi))",
                  "lambda*tanh(phi/Mpl)^2", "lambda*tanh^2(phi)", R"(\[Lambda] Tanh[\[Phi]]^2)",
                  "lambda.*TANH (phi).^2", "V[phi_] := lambda Power[Tanh[phi], 2];"});
  expect_meaning(0.75 * m2 * pow(1 - exp(-sqrt(2.0 / 3) * phi), 2),
                 {R"(3/4 m^2 (1 - E^(-Sqrt[2/3] \[CurlyPhi]))^2)", "3/4*m**2*(1 - np.e**(-np.sqrt(2./3.)*phi))**2"});
  expect_meaning(log(phi) / log(b), {"Log[b, phi]", "math.log(phi, b)"});
  expect_meaning(v0 * std::asinh(pi * phi), {"Subscript[V, 0] ArcSinh[Pi phi]", "V_0*np.arcsinh(np.pi*phi)"});
}

TEST(Expression, AProductNeedsNoSignWhereItIsClear) {
  expect_meaning(2 * phi, {"2 phi", "2phi", "2(phi)", "(1 + 1)phi", "(2)(phi)"});
  expect_meaning(m2 * phi * phi / 2, {"1/2 m^2 phi^2", "(1/2) m^2 phi^2", "m^2 phi^2/2", "lambda(phi^2)"});
  expect_meaning(2 * exp(-phi), {"2e^-phi", "2 e^{-phi}"});
  expect_meaning(a * phi * b, {"|a|phi|-b|"});
}

TEST(Expression, WhatHasTwoReadingsShowsBoth) {
  expect_refusals({{"phi/a b", "(phi/a)*b or phi/(a*b)"},
                   {"phi/2π", "(phi/2)*pi or phi/(2*pi)"},
                   {"1 + 1/2phi", "(1/2)*phi or 1/(2*phi)"},
                   {R"(\sqrt{2/3 \alpha}\phi)", "(2/3)*alpha or 2/(3*alpha)"},
                   {"1/8 pi phi", "1/(8*pi)"},
                   {"phi/2×10⁻³", "phi/(2*10^(-3))"},
                   {"phi^2n", "phi^2*n or phi^(2*n)"},
                   {"e^-a phi", "e^-a*phi or e^(-a*phi)"},
                   {"e^2 phi", "e^(2*phi)"},
                   {"b^-a phi", "b^(-a*phi)"},
                   {R"(\cos 2\phi)", "cos(2)*phi or cos(2*phi)"},
                   {R"(\cos^2\phi/a)", "cos(phi)^2/a or cos(phi/a)^2"},
                   {"phi/√6α", "sqrt(6)*alpha or sqrt(6*alpha)"},
                   {"√2/3*phi", "sqrt(2)/3 or sqrt(2/3)"},
                   {"(1 - phi)2", "(1-phi)*2 or (1-phi)^2"},
                   {"log(phi, b)", "log(phi)/log(b) or log(b)/log(phi)"},
                   {"sin^-1(phi)", "1/sin(x)"},
                   {"tanh⁻¹(phi)", "1/tanh(x)"},
                   {R"(\exp^{-\phi}(1+a))", "exp(x)"},
                   {R"(\ln{\phi}^2)", "ln(phi)^n or ln(phi^n)"},
                   {R"(\sqrt[2/3]\phi)", "sqrt(x)"},
                   {R"(\phi^2 + \varphi^2)", "two fields"},
                   {"2e^-3*phi", "2e-3"},
                   {"2e-phi", "exp(-x)"},
                   {"2 e-3*phi", "2e-3"},
                   {"lambda(phi)*phi^4", "lambda*(phi)"}});
  EXPECT_THAT([] { value_of("2d-3*phi", {"d"}, {1}); }, ThrowsMessage<InputError>(HasSubstr("2e-3 or 2*d-3")));
}

TEST(Expression, AnUnknownNameIsToldWhatToType) {
  expect_refusals({{"V1*tanh(phi)^2", "write lambda if it is the amplitude"},
                   {"V1*tanh(phi)^2", "parameters: {V1: 1}"},
                   {"lambda*x^2", "'x' is not phi"},
                   {"phi/ab", "write a*b"},
                   {"λφ2", "write phi^2"},
                   {"mφ²φ²", "'mphi'"},
                   {"A*phi", "write a, as the parameter"},
                   {"E^4*phi", "parameters: {E: 1}"},
                   {R"(\phi/\bar M_P)", "without its accent"},
                   {"sin2(phi)", "sin(x)^2"},
                   {R"(\log_3\phi)", "log(x)/log(b)"},
                   {"phi/m_Pl", "sqrt(8*pi)"},
                   {"np.sinc(phi)", "The functions are pow, abs"},
                   {"\tanh(phi)", "single quotes"}});
}

TEST(Expression, OtherMistakesAreNamed) {
  expect_refusals({{"lambda", "does not depend on phi"},
                   {"0,5*phi^2", "comma"},
                   {"exp(-0,5*phi)", "comma"},
                   {"V/V0 = phi^2", "right-hand side"},
                   {"H(phi) = phi^2", "right-hand side"},
                   {"lambda phi: phi**2", "right-hand side"},
                   {"(phi", "missing after 'phi'"},
                   {"", "missing at its start"},
                   {"phi)", "')' has no meaning"},
                   {"phi ± 1", "'±' has no meaning"},
                   {"sin*phi", "sin(x)"},
                   {"1e999*phi", "out of the range"}});
  EXPECT_THAT([] { value_of("phi", {"α"}, {1}); }, ThrowsMessage<InputError>(HasSubstr("as in alpha")));
  EXPECT_THROW(value_of("phi", {"sin"}, {1}), InputError);
}

TEST(Expression, AParameterKeepsItsNameAgainstEverySpelling) {
  for (const std::string name : {"m", "e", "E", "Pi", "Mpl", "m_P", "varphi", "sec", "power", "Sin", "np", "V", "a_"}) {
    EXPECT_DOUBLE_EQ(value_of(name + "*phi/" + name + "^2", {name}, {4}), phi / 4) << name;
  }
  EXPECT_DOUBLE_EQ(value_of("dφ*φ", {"dphi", "d"}, {4, 5}), 4 * phi);
  EXPECT_DOUBLE_EQ(value_of("np.e*phi", {"e"}, {4}), std::numbers::e * phi);
  EXPECT_THROW(value_of("Mpl*phi/M_P", {"Mpl"}, {4}), InputError);
}

TEST(Expression, LengthAndDepthAreBounded) {
  EXPECT_EQ(value_of(std::string(250, '(') + "phi" + std::string(250, ')')), phi);
  for (const std::string opening : {"(", "-", "2^", "\\sqrt", "\\frac", "sin ", "sin^", "|"}) {
    std::string text;
    while (text.size() < 3900) text += opening;
    EXPECT_THAT([&] { value_of(text + " phi"); }, ThrowsMessage<InputError>(HasSubstr("256 deep"))) << opening;
  }
  EXPECT_THAT([] { value_of(std::string(4000, ' ') + "phi"); }, ThrowsMessage<InputError>(HasSubstr("4000")));
}

TEST(Expression, AnyTextIsReadOrRefused) {
  const std::vector<std::string> pieces{"phi", "φ", "e", "E", "a", "2",   ".",   "²",      "₀",      "_",    "^",  "*",
                                        "/",   "-", "(", ")", "{", "}",   "[",   "]",      "|",      ",",    " ",  "=",
                                        "\\",  "√", "M", "P", "d", "sin", "Log", "\\frac", "\\sqrt", "\xcf", "np."};
  std::mt19937 random(1);
  int read = 0;
  for (int round = 0; round < 5000; ++round) {
    std::string text;
    for (auto count = random() % 8; count-- > 0;) text += pieces[random() % pieces.size()];
    try {
      value_of(text);
      ++read;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr("the potential"));
    }
  }
  EXPECT_GT(read, 50);
}

TEST(Tie, IsAFormulaWithoutPhi) {
  const std::vector<std::string> names{"y", "a"};
  const Expression tie = parse_tie(R"(\frac{y^2 m^3}{8\pi M_P^2})", names);
  EXPECT_DOUBLE_EQ(evaluate_tie(tie, std::array{0.1, 0.0}, 8), 0.01 * 64 / (8 * pi));
  EXPECT_TRUE(tie.uses.m);
  EXPECT_FALSE(tie.uses.lambda);
  EXPECT_TRUE(std::isnan(evaluate_tie(parse_tie("sqrt(-lambda)", {}), {}, 1)));
  EXPECT_THAT([] { parse_tie("m*phi", {}); }, ThrowsMessage<InputError>(HasSubstr("cannot depend on phi")));

  const Expression potential = parse_expression("a*phi^2", names);
  EXPECT_NO_THROW(require_used(names, {&potential, &tie}));
  EXPECT_THAT([&] { Formula("a*phi^2", names); }, ThrowsMessage<InputError>(HasSubstr("its parameter 'y'")));
  EXPECT_FALSE(Formula("a*phi^2", names, {"y"}).uses_lambda());
  EXPECT_TRUE(Formula("m^2*phi^2", {}).uses_lambda());
  EXPECT_FALSE(Formula("m^2*phi^2", {"m"}).uses_lambda());
}

}  // namespace
}  // namespace gwscan::test
