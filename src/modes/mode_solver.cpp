#include "gwscan/modes/mode_solver.hpp"

#include <algorithm>
#include <cmath>

#include "core/fixed_precision.hpp"
#include "modes/adiabatic.hpp"
#include "modes/resonance.hpp"
#include "modes/route.hpp"
#include "modes/stepper.hpp"

namespace gwscan {
namespace {

constexpr double steps_per_radian = 2;       // The least that CVODE takes.
constexpr double cvode_radians_a_panel = 8;  // It needs as many steps for a panel, even where no mode oscillates.

/// Neighbouring modes that travel one route.
struct Group {
  std::span<const double> k;
  std::span<Wave> waves;
  Route route;
  double cost = 0;
  Status status = Status::ok;
};

Group plan_group(const RoutePlanner& planner, std::span<const double> k, const ModeOptions& options) {
  const std::optional<Route> route =
      planner.plan({.lowest_k = k.front(),
                    .highest_k = k.back(),
                    .beta_error = options.precision.beta_error * options.floor_at(k.back()),
                    .frozen_k_over_aH = options.precision.frozen_k_over_aH});
  if (!route) return {.k = k, .status = Status::too_few_efolds};
  const double cost = planner.cost(*route, k.back());
  const bool affordable = steps_per_radian * cost <= options.work.budget;
  const auto panels =
      static_cast<double>(route->empty() ? 0 : route->freeze - route->start + route->stop - route->thaw);
  const double overhead = options.solver == Solver::cvode ? cvode_radians_a_panel * panels : 0;
  return {.k = k, .route = *route, .cost = cost + overhead, .status = affordable ? Status::ok : Status::work_budget};
}

/// A mode joins the group before it while that costs less than half of going alone.
std::vector<Group> form_groups(const RoutePlanner& planner, std::span<const double> k, const ModeOptions& options) {
  std::vector<Group> groups;
  for (std::size_t i = 0; i < k.size(); ++i) {
    const Group alone = plan_group(planner, k.subspan(i, 1), options);
    if (!groups.empty() && groups.back().k.size() < max_group_size &&
        k[i] <= fixed::group_spread * groups.back().k[0]) {
      Group& last = groups.back();
      const Group joined = plan_group(planner, k.subspan(i - last.k.size(), last.k.size() + 1), options);
      if (joined.status == Status::ok && joined.cost <= last.cost + alone.cost / 2) {
        last = joined;
        continue;
      }
    }
    groups.push_back(alone);
  }
  return groups;
}

bool needs_integrating(const Group& group) { return group.status == Status::ok && !group.route.empty(); }

void advance(const MassProfile& profile, std::span<Group> groups, std::size_t Route::*from, std::size_t Route::*to,
             const ModeOptions& options) {
  std::vector<Leg> legs;
  for (Group& g : groups) {
    if (needs_integrating(g) && g.route.*from < g.route.*to)
      legs.push_back({g.route.*from, g.route.*to, g.k, g.waves, &g.status});
  }
  const Stepper stepper = options.solver == Solver::cvode ? advance_by_cvode : advance_by_propagator;
  stepper(profile, legs, options);
}

/// From the vacuum until the modes freeze, or to their end if they never do.
void launch(const MassProfile& profile, std::span<Group> groups, std::span<Wave> waves, const ModeOptions& options) {
  for (Group& group : groups) {
    group.waves = waves.first(group.k.size());
    waves = waves.subspan(group.k.size());
    for (std::size_t i = 0; i < group.k.size() && needs_integrating(group); ++i) {
      group.waves[i] = Vacuum::at_start(profile.panels[group.route.start], group.k[i]).wave();
    }
  }
  advance(profile, groups, &Route::start, &Route::freeze, options);
}

void thaw(const MassProfile& profile, const Group& group) {
  const Expansion& after = profile.expansion(group.route.thaw);
  const double growth = after.a / profile.expansion(group.route.freeze).a;
  for (std::size_t i = 0; i < group.k.size(); ++i) {
    const Complex u = growth * group.waves[i].u;
    group.waves[i] = {u, u * Complex(after.rate / group.k[i], 1)};
  }
}

Vacuum final_vacuum(const MassProfile& profile, const Route& route, double k) {
  if (route.stop < profile.panels.size()) return Vacuum::at_start(profile.panels[route.stop], k);
  return profile.ending == Ending::massive ? Vacuum::massive_at_end(profile.panels.back(), k) : Vacuum();
}

Occupation read_off(const MassProfile& profile, std::optional<Resonances>& resonances, const Group& group,
                    std::size_t index, const ModeOptions& options) {
  if (group.status != Status::ok) return {.status = group.status};
  const double k = group.k[index];
  const Wave& wave = group.waves[index];
  Bogoliubov mix = group.route.empty() ? Bogoliubov{} : final_vacuum(profile, group.route, k).decompose(wave);
  const double floor = options.floor_at(k);
  if (resonances) {
    const double allowed = options.precision.beta_error * std::max(floor, std::abs(mix.beta));
    const Complex gain =
        resonances->gain(k, profile.eta(group.route.stop), fixed::resonance_share * allowed / std::abs(mix.alpha));
    // The first terms of cosh and sinh.
    mix.beta = mix.beta * (1 + std::norm(gain) / 2) + mix.alpha * gain * (1 + std::norm(gain) / 6);
  }
  const double f = std::norm(mix.beta);
  if (!std::isfinite(f)) return {.status = Status::solver_failed};
  const bool noise = f < square(options.precision.noise_level * floor);
  return {.f = f, .wronskian = wave.wronskian_residual(), .status = noise ? Status::noise : Status::ok};
}

std::vector<double> powers_of(const MassProfile& profile, std::span<Group> groups, std::size_t count,
                              const ModeOptions& options) {
  for (Group& group : groups) {
    const bool frozen =
        profile.expansion(group.route.freeze).rate * options.precision.frozen_k_over_aH > group.k.back();
    if (group.status == Status::ok && !(frozen && needs_integrating(group))) group.status = Status::too_few_efolds;
  }
  std::vector<Wave> waves(count);
  launch(profile, groups, waves, options);
  std::vector<double> powers;
  for (const Group& group : groups) {
    const double a = group.status == Status::ok ? profile.expansion(group.route.freeze).a : not_a_number;
    for (std::size_t i = 0; i < group.k.size(); ++i)
      powers.push_back(std::norm(group.k[i] * group.waves[i].u / (2 * pi * a)));
  }
  return powers;
}

}  // namespace

ModeSolver::ModeSolver(const MassProfile& profile, const Harmonics* harmonics)
    : profile_(profile), harmonics_(harmonics), planner_(std::make_unique<RoutePlanner>(profile)) {}

ModeSolver::~ModeSolver() = default;

std::vector<Occupation> ModeSolver::solve(std::span<const double> wavenumbers, const ModeOptions& options) const {
  std::vector<Group> groups = form_groups(*planner_, wavenumbers, options);
  std::vector<Wave> waves(wavenumbers.size());
  launch(profile_, groups, waves, options);
  for (const Group& group : groups) {
    if (needs_integrating(group) && group.route.freezes()) thaw(profile_, group);
  }
  advance(profile_, groups, &Route::thaw, &Route::stop, options);
  std::vector<Occupation> results;
  std::optional<Resonances> resonances;
  if (harmonics_ != nullptr && !harmonics_->stretches.empty())
    resonances.emplace(*harmonics_, fixed::resonance_share * options.precision.beta_error);
  for (const Group& group : groups) {
    options.work.poll();
    for (std::size_t i = 0; i < group.k.size(); ++i)
      results.push_back(read_off(profile_, resonances, group, i, options));
  }
  return results;
}

std::vector<double> ModeSolver::frozen_power(std::span<const double> wavenumbers, const ModeOptions& options) const {
  Group group = plan_group(*planner_, wavenumbers, options);
  std::vector<double> powers = powers_of(profile_, {&group, 1}, wavenumbers.size(), options);
  if (group.status != Status::ok) throw Unsolvable(group.status);
  return powers;
}

std::vector<double> ModeSolver::frozen_power_or_nan(std::span<const double> wavenumbers,
                                                    const ModeOptions& options) const {
  std::vector<Group> groups = form_groups(*planner_, wavenumbers, options);
  return powers_of(profile_, groups, wavenumbers.size(), options);
}

}  // namespace gwscan
