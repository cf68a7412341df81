#include "modes/oscillatory.hpp"

#include <array>
#include <boost/math/quadrature/gauss.hpp>

#include "gwscan/core/vectorised.hpp"

// Each loop runs over the rule's points, so that it fills the SIMD lanes. The library's sine would take them singly.

namespace gwscan {
namespace {

constexpr std::size_t points = 16;
using AtPoints = std::array<double, points>;

struct Rule {
  AtPoints x{};
  AtPoints weight{};  ///< The rule has 15 points, so the last is zero.
};

Rule make_rule() {
  using Gauss = boost::math::quadrature::gauss<double, points - 1>;
  constexpr std::size_t middle = points / 2 - 1;
  Rule rule;
  for (std::size_t i = 0; i <= middle; ++i) {
    rule.x[middle + i] = Gauss::abscissa()[i];
    rule.x[middle - i] = -Gauss::abscissa()[i];
    rule.weight[middle + i] = rule.weight[middle - i] = Gauss::weights()[i];
  }
  return rule;
}

[[gnu::always_inline]] inline AtPoints values_of(const Polynomial& polynomial, const AtPoints& x) {
  AtPoints sum{};
  for (std::size_t n = node_count; n-- > 0;) {
    for (std::size_t i = 0; i < points; ++i) sum[i] = sum[i] * x[i] + polynomial.c[n];
  }
  return sum;
}

GWSCAN_VECTORISED std::complex<double> sum_of(const Rule& rule, const ComplexPolynomial& weight,
                                              const Polynomial& phase, double middle, double reach) {
  AtPoints x;
  for (std::size_t i = 0; i < points; ++i) x[i] = middle + reach * rule.x[i];
  const AtPoints angle = values_of(phase, x);
  const AtPoints real = values_of(weight.real, x);
  const AtPoints imag = values_of(weight.imag, x);
  AtPoints real_terms;
  AtPoints imag_terms;
  for (std::size_t i = 0; i < points; ++i) {
    const double part = (angle[i] - angle[points / 2 - 1]) / 32;  // Taylor's series of this, doubled five times.
    const double square = part * part;
    double cosine = 1;
    double sine = 1;
#pragma GCC unroll 6
    for (int n = 12; n > 0; n -= 2) {
      cosine = 1 - cosine * square * (1.0 / (n * (n - 1)));
      sine = 1 - sine * square * (1.0 / (n * (n + 1)));
    }
    sine *= part;
#pragma GCC unroll 5
    for (int n = 0; n < 5; ++n) {
      const double doubled = 2 * sine * cosine;
      cosine = 1 - 2 * sine * sine;
      sine = doubled;
    }
    real_terms[i] = rule.weight[i] * (real[i] * cosine - imag[i] * sine);
    imag_terms[i] = rule.weight[i] * (real[i] * sine + imag[i] * cosine);
  }
  std::complex<double> sum = 0;
  for (std::size_t i = 0; i < points; ++i) sum += std::complex(real_terms[i], imag_terms[i]);
  return reach * sum;
}

}  // namespace

std::complex<double> oscillatory_integral(const ComplexPolynomial& weight, const Polynomial& phase, double from,
                                          double to) {
  static const Rule rule = make_rule();
  return sum_of(rule, weight, phase, (from + to) / 2, (to - from) / 2);
}

}  // namespace gwscan
