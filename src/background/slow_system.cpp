#include "background/slow_system.hpp"

#include <algorithm>
#include <cmath>

#include "core/fixed_precision.hpp"

namespace gwscan {

SlowSystem::Local SlowSystem::local(double s) const {
  const SmoothInflaton::State state = inflaton_.at(s);
  return {state, rate_.at(state.energy)};
}

std::optional<OscillationAverage> SlowSystem::oscillations(const SmoothInflaton::State& here, double ratio) const {
  const double hubble = std::sqrt(here.energy * (1 + ratio) / 3);
  const double gamma = rate_.at(here.energy);
  const double omega = here.orbit.omega;
  if (omega == 0 || 3 * hubble + gamma < fixed::weak_friction * omega) return std::nullopt;
  return OscillationAverage({here.orbit, hubble / omega, gamma / omega, ratio, rate_.power});
}

SlowSystem::Local SlowSystem::corrected(Local here, double ratio) const {
  if (const std::optional<OscillationAverage> average = oscillations(here, ratio))
    here.corrections = average->corrections();
  return here;
}

BackgroundState SlowSystem::rates_at(const Local& here, double ratio) {
  const Corrections& c = here.corrections;
  const double hubble = std::sqrt(here.energy * (1 + ratio) / 3);
  const double step = here.fall / ((3 * hubble + here.gamma) * here.orbit.kinetic * c.loss);
  const double expansion = hubble * c.expansion * step;
  return {ratio * (here.fall - 4 * expansion) + here.gamma * here.orbit.kinetic * c.feed * step, expansion,
          c.time * step, 0};
}

BackgroundState SlowSystem::state_of(double s, const Epoch& epoch) {
  const Local here = local(s);
  constexpr double first_share = 1e-3;  // Of the radiation that the first e-fold makes.
  least_ratio_ = first_share * here.gamma / (epoch.hubble + here.gamma);
  least_time_ = 1 / (epoch.hubble + here.gamma);
  return {epoch.rho_r / here.energy, epoch.log_a, epoch.time, 0};
}

double SlowSystem::max_width(double s, const BackgroundState& state) const {
  const Local here = local(s);
  return std::min(fixed::slow_log_energy_step / here.fall, fixed::panel_efolds / rates_at(here, state[0])[1]);
}

void SlowSystem::rates(double s, const double* state, double* rates) noexcept {
  std::ranges::copy(rates_at(corrected(local(s), state[0]), state[0]), rates);
}

void SlowSystem::allowed_errors(const double* state, double* errors) noexcept {
  errors[0] = rtol_ * (std::abs(state[0]) + least_ratio_) + 1e-300;
  errors[1] = errors[3] = rtol_;
  errors[2] = rtol_ * (std::abs(state[2]) + least_time_);
}

void SlowSystem::describe(const Local& here, const double* state, double width, std::size_t node, Segment& segment) {
  const Corrections& c = here.corrections;
  segment.epochs[node] = {.time = state[2],
                          .log_a = state[1],
                          .hubble = std::sqrt(here.energy * (1 + state[0]) / 3) * c.expansion / c.time,
                          .phi = here.amplitude,
                          .rho_phi = here.energy,
                          .pressure_phi = here.energy * (here.orbit.kinetic - 1 - 2 * c.mass),
                          .rho_r = here.energy * state[0],
                          .averaged = here.orbit.omega > 0};
  segment.a[node] = std::exp(state[1]);
  segment.time_rate[node] = width * rates_at(here, state[0])[2];
}

void SlowSystem::describe(double s, const double* state, double width, std::size_t node, Segment& segment) {
  describe(corrected(local(s), state[0]), state, width, node, segment);
}

bool SlowSystem::collocate(double from, double width, BackgroundState& state, Segment& segment) {
  constexpr int max_sweeps = 40;
  std::array<Local, node_count> locals{};
  for (std::size_t i = 0; i < node_count; ++i) locals[i] = local(from + width * chebyshev_nodes()[i]);
  std::array<Nodes, 3> values;
  values[0].fill(state[0]);
  const auto advance = [&](std::size_t part) {
    const Nodes sums = integrate(at_nodes([&](std::size_t i) { return rates_at(locals[i], values[0][i])[part]; }));
    values[part] = at_nodes([&](std::size_t i) { return state[part] + width * sums[i]; });
  };
  const auto converge = [&](double error) {
    for (int sweep = 0; sweep < max_sweeps; ++sweep) {
      const Nodes last = values[0];
      advance(0);
      const double change =
          std::abs(values[0].back() - last.back()) + std::abs(values[0][node_count / 2] - last[node_count / 2]);
      if (change <= error * std::abs(values[0].back())) return true;
    }
    return false;
  };
  // The corrections are small, so a rough ratio is enough for them.
  constexpr double rough_error = 1e-5;
  if (!converge(rough_error)) return false;
  for (std::size_t i = 0; i < node_count; ++i) locals[i] = corrected(locals[i], values[0][i]);
  if (!converge(rtol_)) return false;
  advance(1);
  advance(2);
  for (std::size_t i = 0; i < node_count; ++i) {
    state = {values[0][i], values[1][i], values[2][i], 0};
    describe(locals[i], state.data(), width, i, segment);
  }
  return true;
}

void run_to_the_end(SlowSystem& system, Tabulator& tabulator, const BackgroundOptions& options,
                    const Precision& precision, const std::function<void(const Segment&)>& take) {
  for (;;) {
    const Segment& segment = tabulator.next({system.max_width(tabulator.position(), tabulator.state())});
    const Epoch& last = segment.epochs.back();
    if (last.time >= options.end_time) {
      take(
          segment.until(first_fall(segment.of([&](const Epoch& e) { return options.end_time - e.time; })).value_or(1)));
      return;
    }
    take(segment);
    if (last.log_a >= options.end_log_a || last.rho_phi < precision.tail_leftover * last.rho_r) return;
    if (!leaves_range_of_doubles(last)) continue;
    if (last.rho_phi < precision.leftover * last.rho_r) return;
    throw Unsolvable(unfinished_reheating(segment));
  }
}

}  // namespace gwscan
