#include "modes/adiabatic.hpp"

#include <cmath>

namespace gwscan {
namespace {

constexpr std::size_t term_count = adiabatic_order - 1;

/// chi'/chi = -ik + r obeys r' - 2ikr + r^2 = mu^2, which the series r = sum r_n (2ik)^-n solves.
/// Returns r_1 to r_8 at the panel's start, with the panel's width as the unit of time.
std::array<double, term_count> riccati_terms(const Panel& panel) {
  std::array<Series<term_count>, term_count> r;
  r[0] = -square(panel.width) * panel.mu_squared.about<term_count>(0);
#pragma GCC unroll 8
  for (std::size_t n = 1; n < term_count; ++n) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i + n < term_count; ++i) {  // Higher derivatives of r_n are never used.
      double sum = static_cast<double>(i + 1) * r[n - 1].c[i + 1];
#pragma GCC unroll 8
      for (std::size_t a = 0; a + 2 <= n; ++a) {
#pragma GCC unroll 8
        for (std::size_t j = 0; j <= i; ++j) sum += r[a].c[j] * r[n - 2 - a].c[i - j];
      }
      r[n].c[i] = sum;
    }
  }
  std::array<double, term_count> terms{};
  for (std::size_t n = 0; n < term_count; ++n) terms[n] = r[n].c[0];
  return terms;
}

}  // namespace

Vacuum Vacuum::at_start(const Panel& panel, double k) {
  const std::array<double, term_count> terms = riccati_terms(panel);
  const Complex inverse(0, -1 / (2 * k * panel.width));
  Complex sum = 0;
  for (std::size_t n = term_count - 1; n-- > 0;) sum = (sum + terms[n]) * inverse;
  const Complex slope = sum / (k * panel.width);
  return {slope, 1 - slope.imag()};
}

Vacuum Vacuum::massive_at_end(const Panel& panel, double k) {
  using Jet = Series<8>;
  const double unit = 1 / std::sqrt(k * k - panel.mu_squared(1));
  const Jet bare = square(unit) * (Jet::constant(k * k) - panel.mu_squared.about<8>(1, unit / panel.width));
  Jet omega = sqrt(bare);
  for (int round = 0; round < 3; ++round) {
    const Jet change = omega.derivative() / omega;
    omega = sqrt(bare + 0.25 * (change * change) - 0.5 * change.derivative());
  }
  const double omega_over_k = omega.c[0] / (unit * k);
  return {Complex(-omega.c[1] / (2 * omega.c[0] * unit * k), 1 - omega_over_k), omega_over_k};
}

Wave Vacuum::wave() const { return {size_, size_ * slope_}; }

Bogoliubov Vacuum::decompose(const Wave& wave) const {
  const Complex half_over_i(0, -0.5);
  return {.alpha = size_ * (wave.u - half_over_i * (wave.p - std::conj(slope_) * wave.u)),
          .beta = size_ * half_over_i * (wave.p - slope_ * wave.u)};
}

double log_adiabatic_error(const Panel& panel) {
  const std::array<double, term_count> terms = riccati_terms(panel);
  // The even terms vanish for a constant mu^2, and either may pass through zero.
  const double odd = std::abs(terms[term_count - 2]);
  const double size = std::max(std::abs(terms[term_count - 1]), odd * std::sqrt(std::sqrt(std::sqrt(odd))));
  // In a resonance, every panel of a Hubble time can add its share in phase.
  const double coherence = 1 + std::abs(panel.start) / panel.width;
  return std::log(size * coherence) - adiabatic_order * std::log(panel.width);
}

}  // namespace gwscan
