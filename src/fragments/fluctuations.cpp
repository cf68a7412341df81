#include "fragments/fluctuations.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "background/field_system.hpp"
#include "background/segment.hpp"
#include "gwscan/core/vectorised.hpp"

namespace gwscan {
namespace {

// A mode starts in the vacuum when k/a has fallen to these multiples of H, or of the largest mass.
constexpr double vacuum_hubbles = 8;
constexpr double vacuum_masses = 2.5;
constexpr double step_radians = 0.35;  // Of the fastest mode. Those that grow are much slower.

/// One leapfrog step of one part of all modes.
GWSCAN_VECTORISED void leap(std::size_t count, const double* __restrict k_squared, double gradient_kick,
                            double mass_kick, double drift, double* __restrict values, double* __restrict momenta) {
  for (std::size_t i = 0; i < count; ++i) {
    momenta[i] -= (gradient_kick * k_squared[i] + mass_kick) * values[i];
    values[i] += drift * momenta[i];
  }
}

}  // namespace

Fluctuations::Fluctuations(const Background& background, const Grid& grid)
    : background_(background), grid_(grid), next_k_(grid.lowest_k * background.k_ref()) {
  const auto late = std::ranges::upper_bound(background.exits.begin() + 1, background.exits.end(),
                                             std::log(next_k_ / vacuum_hubbles), {}, log_horizon);
  now_ = late[-1];
  log_weight_ = 3 * now_.log_a;
  gamma_ = background.rate().at(now_.rho_phi);
}

void Fluctuations::move_field(double step) {
  using State = std::array<double, 4>;  // phi, its rate, rho_r and ln a.
  const double first_energy = now_.rho_phi;
  const auto rates = [&](const State& y) {
    const PotentialValue v = scaled_potential(*background_.potential, y[0]);
    now_.rho_phi = square(y[1]) / 2 + v.value;
    now_.hubble = std::sqrt((now_.rho_phi + y[2]) / 3);
    // The energy changes by a few percent in a step at most, so the rate follows it to first order.
    const double gamma = gamma_ * (1 + background_.decay_power * (now_.rho_phi / first_energy - 1));
    return State{y[1], -(3 * now_.hubble + gamma) * y[1] - v.slope, gamma * square(y[1]) - 4 * now_.hubble * y[2],
                 now_.hubble};
  };
  const State start{now_.phi, now_.phi_dot, now_.rho_r, now_.log_a};
  State end = start;
  State slope{};
  for (const auto& [ahead, weight] :
       {std::pair(0.0, 1.0 / 6), {0.5, 1.0 / 3}, {0.5, 1.0 / 3}, {1.0, 1.0 / 6}}) {  // Runge and Kutta.
    State trial;
    for (std::size_t i = 0; i < trial.size(); ++i) trial[i] = start[i] + ahead * step * slope[i];
    slope = rates(trial);
    for (std::size_t i = 0; i < end.size(); ++i) end[i] += weight * step * slope[i];
  }
  rates(end);
  gamma_ = background_.rate().at(now_.rho_phi);
  log_weight_ += 3 * (end[3] - now_.log_a) + gamma_ * step;
  now_.phi = end[0];
  now_.phi_dot = end[1];
  now_.rho_r = end[2];
  now_.log_a = end[3];
  now_.time += step;
}

double Fluctuations::mass_squared() const {
  const double offset = 1e-6 * std::abs(now_.phi) + 1e-3 * std::abs(now_.phi_dot) * last_step_;
  const double above = scaled_potential(*background_.potential, now_.phi + offset).slope;
  const double below = scaled_potential(*background_.potential, now_.phi - offset).slope;
  const double kinetic = square(now_.phi_dot);
  return (above - below) / (2 * offset) + 3 * kinetic - square(kinetic / now_.hubble) / 2 +
         now_.phi_dot * (above + below) / now_.hubble;
}

/// This goes on until aH has halved.
void Fluctuations::start_modes() {
  const double a = std::exp(now_.log_a);

  for (; next_k_ < a * std::max(vacuum_hubbles * now_.hubble, vacuum_masses * fastest_);
       next_k_ *= std::exp(1 / grid_.per_efold)) {
    const double size = 1 / (a * std::sqrt(2 * next_k_));
    const double frequency = next_k_ / a;
    const double weight = std::exp(log_weight_);
    k_squared_.push_back(square(next_k_));
    real_.push_back(size);
    imaginary_.push_back(0);
    real_momentum_.push_back(weight * size * (square(frequency) * last_step_ / 2 - now_.hubble));
    imaginary_momentum_.push_back(-weight * size * frequency);
  }
}

/// Far above the mass no band is left, and such modes would only shorten the step.
void Fluctuations::drop_modes() {
  constexpr double beyond_bands = 4;
  const double highest = std::exp(now_.log_a) * std::max(vacuum_hubbles * now_.hubble, beyond_bands * fastest_);
  while (!k_squared_.empty() && k_squared_.back() > square(highest)) {
    for (auto* each : {&k_squared_, &real_, &imaginary_, &real_momentum_, &imaginary_momentum_}) each->pop_back();
  }
}

bool Fluctuations::advance() {
  const double mass = mass_squared();
  fastest_in_passage_ = std::max(fastest_in_passage_, std::sqrt(std::abs(mass)));
  fastest_ = std::max(fastest_, fastest_in_passage_);
  now_.log_a > 0 && std::exp(now_.log_a) * now_.hubble < background_.k_ref() / 2 ? drop_modes() : start_modes();
  const double redshift = std::exp(-2 * now_.log_a);
  const double gradient = k_squared_.empty() ? 0 : k_squared_.back() * redshift;
  const double friction = 3 * now_.hubble + gamma_;
  const double step = step_radians / std::sqrt(gradient + square(2 * fastest_) + square(2 * friction));
  const double kick = (last_step_ + step) / 2 * std::exp(log_weight_);
  const Epoch before = now_;
  const double log_weight_before = log_weight_;
  move_field(last_step_ = step);
  const double drift = step * std::exp(-(log_weight_before + log_weight_) / 2);
  leap(k_squared_.size(), k_squared_.data(), kick * redshift, kick * mass, drift, real_.data(), real_momentum_.data());
  leap(k_squared_.size(), k_squared_.data(), kick * redshift, kick * mass, drift, imaginary_.data(),
       imaginary_momentum_.data());
  // In a minimum phi^(2n) the mass goes as rho^((n - 1)/2n). This is that factor, to first order in the step.
  const double slowing = 1 + (now_.rho_phi / before.rho_phi - 1) * (0.5 - 0.5 / background_.well.power);
  fastest_ *= slowing;
  fastest_in_passage_ *= slowing;
  if (before.phi_dot * now_.phi_dot > 0 || now_.log_a < 0) return false;
  fastest_ = std::exchange(fastest_in_passage_, 0);

  return true;
}

double Fluctuations::share() const {
  const double redshift = std::exp(-2 * now_.log_a);
  double sum = 0;
  for (std::size_t i = 0; i < k_squared_.size(); ++i) {
    const double k = std::sqrt(k_squared_[i]);
    sum += square(k_squared_[i]) * std::max(0.0, k * (square(real_[i]) + square(imaginary_[i])) - redshift / 2);
  }
  return sum * redshift / (grid_.per_efold * 2 * square(pi) * now_.rho_phi);
}

std::vector<Fluctuations::Quanta> Fluctuations::quanta(double mass) const {
  std::vector<Quanta> result;
  for (std::size_t i = 0; i < k_squared_.size(); ++i) {
    const double omega_squared = k_squared_[i] * std::exp(-2 * now_.log_a) + square(mass);
    const double rate_squared =
        (square(real_momentum_[i]) + square(imaginary_momentum_[i])) * std::exp(-2 * log_weight_);
    const double energy = rate_squared + omega_squared * (square(real_[i]) + square(imaginary_[i]));
    result.push_back({std::log(k_squared_[i]) / 2, std::exp(3 * now_.log_a) * energy / (2 * std::sqrt(omega_squared))});
  }
  return result;
}

}  // namespace gwscan
