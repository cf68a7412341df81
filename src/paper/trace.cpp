#include "gwscan/paper/trace.hpp"

#include <algorithm>
#include <cmath>

#include "spectrum/point_finder.hpp"
#include "spectrum/spectator.hpp"
#include "spectrum/validity.hpp"

namespace gwscan {
namespace {

constexpr double most_radians = 3e5;  // Of the inflaton's phase. Longer traces are averaged.

struct Rates {
  double lambda;
  double gamma_over_m;
};

Rates find_rates(const Inflaton& inflaton, const Physics& physics, const Settings& settings) {
  if (physics.decay.value == 0) {
    if (!physics.lambda) throw InputError("without decay there is no pivot scale today; give lambda as a number");
    return {*physics.lambda, 0};
  }
  if (physics.lambda && physics.decay.is_instant()) return {*physics.lambda, infinity};
  if (physics.lambda && physics.decay.over_m(*physics.lambda))
    return {*physics.lambda, *physics.decay.over_m(*physics.lambda)};
  const Observables found = SpectrumSolver(inflaton, {}, settings).observables(physics);
  if (std::isnan(found.lambda)) throw Unsolvable(found.status);
  if (physics.decay.is_instant()) return {found.lambda, infinity};
  return {found.lambda, found.gamma_over_m};
}

/// The inflaton's phase by the end, as the orbit average counts it. It is small where that never takes over.
double radians_of(const Potential& potential, BackgroundOptions options, const Precision& precision, const Work& work) {
  options.dense_history = false;
  const Harmonics harmonics = solve_background(potential, options, precision, work).harmonics;
  return harmonics.stretches.empty() ? 0 : harmonics.stretches.back().theta_start;
}

void follow_mode(const Background& background, double mass, const TraceOptions& options,
                 const ModeOptions& mode_options, Trace& trace) {
  std::vector<double> etas;
  for (const Epoch& epoch : trace.epochs) etas.push_back(epoch.eta);
  const Experiment experiment{*options.k_over_kref * trace.k_ref, options.method, -20 / trace.k_ref, etas};
  ExperimentResult result =
      run_experiment(mass > 0 ? massive_profile(background, mass) : background.profile, experiment, mode_options);
  if (result.samples.empty()) throw InputError("the trace ends before the mode starts");
  trace.epochs.erase(trace.epochs.begin(),
                     std::ranges::lower_bound(trace.epochs, result.samples[0].eta, {}, &Epoch::eta));
  trace.epochs.resize(result.samples.size());
  trace.samples = std::move(result.samples);
  trace.warning = result.warning;
}

}  // namespace

Trace trace_point(const Inflaton& inflaton, const Physics& physics, const Settings& settings,
                  const TraceOptions& options) {
  const auto beyond = [](double end, double limit) { return std::isfinite(end) && end > limit; };
  if (beyond(options.end_time, 1e70) || beyond(options.end_log_a, 70)) {
    throw InputError("a trace can go up to m t = 1e70, or ln a = 70");
  }
  require_compatible(physics);
  const Rates rates = find_rates(inflaton, physics, settings);
  const std::shared_ptr<const Potential> potential = inflaton.on(well_choice_of(physics), rates.lambda);
  BackgroundOptions wanted = history_of(physics, *potential);
  wanted.gamma = rates.gamma_over_m;
  wanted.end_time = options.end_time;
  if (std::isfinite(physics.read_off_gamma_t)) {
    wanted.end_time = std::min(options.end_time, physics.read_off_gamma_t / wanted.gamma);
  }
  wanted.end_log_a = options.end_log_a;
  wanted.dense_history = true;
  if (wanted.gamma == 0 && std::isinf(wanted.end_time) && std::isinf(wanted.end_log_a)) {
    throw InputError("without decay the trace needs an end; give --end-time or --end-ln-a");
  }
  const Precision precision = Precision::for_tolerance(settings.tolerance);
  const Work work{.budget = settings.work_budget};
  const bool too_many = radians_of(*potential, wanted, precision, work) > most_radians;
  if (options.k_over_kref && too_many) {
    throw InputError(
        "a mode is traced through every oscillation, and this point has too many; give an --end-time of at most 3e5");
  }

  wanted.averaging = settings.averaging && too_many;
  if (options.k_over_kref) wanted.lowest_k = std::min(wanted.lowest_k, *options.k_over_kref);
  const Background background = solve_background(*potential, wanted, precision, work);

  if (options.k_over_kref > background.highest_k / background.k_ref()) throw Unsolvable(Status::beyond_cutoff);
  Trace trace{.k_ref = background.k_ref(), .epochs = background.history};
  std::erase_if(trace.epochs, [&](const Epoch& epoch) { return epoch.log_a > options.end_log_a; });
  for (Epoch& epoch : trace.epochs) {
    const UserField own = background.potential->user_field(epoch.phi);
    epoch.phi = own.phi;
    epoch.phi_dot *= own.stretch;
  }
  if (options.k_over_kref)
    follow_mode(background, physics.spectator_mass_over_m, options, {.precision = precision, .work = work}, trace);
  return trace;
}

}  // namespace gwscan
