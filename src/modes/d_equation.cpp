#include "modes/d_equation.hpp"

#include <cmath>

#include "gwscan/core/vectorised.hpp"

// Tells GCC that no round of the next loop reads what another writes. Clang does not know this pragma.
#ifdef __clang__
#define GWSCAN_INDEPENDENT_ROUNDS
#else
#define GWSCAN_INDEPENDENT_ROUNDS _Pragma("GCC ivdep")
#endif

namespace gwscan {
namespace {

GWSCAN_VECTORISED void group_rates(std::size_t n, const double* __restrict k, const double* __restrict inverse_k,
                                   double mu_squared, const double* __restrict y, double* __restrict rates) {
  GWSCAN_INDEPENDENT_ROUNDS
  for (std::size_t i = 0; i < n; ++i) {
    const double source = mu_squared * inverse_k[i];
    const double k_p_real = k[i] * y[2 * n + i];
    const double k_p_imag = k[i] * y[3 * n + i];
    rates[i] = k_p_real;
    rates[n + i] = k_p_imag;
    rates[2 * n + i] = source * y[i] - 2 * k_p_imag;
    rates[3 * n + i] = source * y[n + i] + 2 * k_p_real;
  }
}

/// An error in u matters as much as one in p times `lever`, which is k over the rate at which the mode changes.
GWSCAN_VECTORISED void group_errors(std::size_t n, const double* __restrict floor, double rtol, double lever,
                                    const double* __restrict y, double* __restrict errors) {
  GWSCAN_INDEPENDENT_ROUNDS
  for (std::size_t i = 0; i < n; ++i) {
    const double u = std::abs(y[i]) + std::abs(y[n + i]);
    const double p = std::abs(y[2 * n + i]) + std::abs(y[3 * n + i]);
    errors[i] = errors[n + i] = rtol * (u + lever * p);
    errors[2 * n + i] = errors[3 * n + i] = rtol * p + floor[i];
  }
}

}  // namespace

DEquation::DEquation(std::span<const double> k, const ModeOptions& options)
    : k_(k), rtol_(options.precision.mode_rtol) {
  for (const double each : k) {
    inverse_k_.push_back(1 / each);
    floor_.push_back(std::min(rtol_, options.precision.mode_atol * options.floor_at(each)));
  }
}

void DEquation::rates(double mu_squared, const double* state, double* rates) const noexcept {
  group_rates(k_.size(), k_.data(), inverse_k_.data(), mu_squared, state, rates);
}

void DEquation::allowed_errors(double mu_squared, const double* state, double* errors) const noexcept {
  const double lever = k_[0] / (k_[0] + std::sqrt(std::abs(mu_squared)));
  group_errors(k_.size(), floor_.data(), rtol_, lever, state, errors);
}

std::vector<double> DEquation::pack(std::span<const Wave> waves) {
  const std::size_t n = waves.size();
  std::vector<double> state(4 * n);
  for (std::size_t i = 0; i < n; ++i) {
    state[i] = waves[i].u.real();
    state[n + i] = waves[i].u.imag();
    state[2 * n + i] = waves[i].p.real();
    state[3 * n + i] = waves[i].p.imag();
  }
  return state;
}

void DEquation::unpack(std::span<const double> state, std::span<Wave> waves) {
  const std::size_t n = waves.size();
  for (std::size_t i = 0; i < n; ++i) waves[i] = {{state[i], state[n + i]}, {state[2 * n + i], state[3 * n + i]}};
}

}  // namespace gwscan
