#include "background/averaged_stage.hpp"

#include <algorithm>
#include <cmath>

#include "background/slow_system.hpp"
#include "core/fixed_precision.hpp"
#include "gwscan/ode/root.hpp"

namespace gwscan {
namespace {

/// s = -ln A, where A is the positive turning point.
class OrbitAverage final : public SmoothInflaton {
 public:
  OrbitAverage(const Potential& potential, const OrbitTable& orbits) : potential_(potential), orbits_(orbits) {}

  [[nodiscard]] State at(double s) const override { return of(std::exp(-s)); }
  [[nodiscard]] State of(double amplitude) const {
    const PotentialValue v = scaled_potential(potential_, amplitude);
    const double fall = amplitude * v.slope / v.value;
    return {v.value, fall, amplitude, orbits_.at(amplitude, v.value, fall)};
  }

 private:
  const Potential& potential_;
  const OrbitTable& orbits_;
};

/// Rises from 0 at x = 0 to 1 at x = 1, with a slope proportional to (x (1 - x))^7. That is nearly a Gaussian, so
/// the blend's own spectrum is narrow.
double blend_weight(double x) {
  if (x <= 0) return 0;
  if (x >= 1) return 1;
  constexpr Series<8> tail{{1, 8, 36, 120, 330, 792, 1716, 3432}};
  return square(square(square(x))) * tail(1 - x);
}

class AveragedStage {
 public:
  AveragedStage(const Potential& potential, const OrbitTable& orbits, const BackgroundOptions& options,
                const Integration& integration, Recorder& recorder)
      : orbits_(orbits),
        options_(options),
        integration_(integration),
        recorder_(recorder),
        panels_(recorder.profile().panels),
        inflaton_(potential, orbits),
        system_(inflaton_, options.rate(), integration.precision.background_rtol),
        blend_to_(panels_.back().end()) {}

  Harmonics run(const Handover& handover) {
    constexpr double sliver = 0.01;  // Of a segment, so that rounding leaves none over at the end.
    const Epoch turn = slow_turn();
    const double from = -std::log(handover.blend_amplitude);
    const double to = -std::log(turn.phi);
    Tabulator tabulator(system_, integration_, from, state_at(from, to, turn));
    std::vector<Segment> overlap;
    while (tabulator.position() < to) {
      const double width = std::min((to - from) / (fixed::blend_segments - sliver),
                                    system_.max_width(tabulator.position(), tabulator.state()));
      overlap.push_back(tabulator.next({width, to}));
    }
    blend(overlap);
    run_to_the_end(system_, tabulator, options_, integration_.precision, [&](const Segment& segment) {
      const bool reheated = recorder_.equality() != nullptr;
      add_harmonics(segment, panels_.back().end());
      recorder_.add(segment);
      if (!reheated && recorder_.equality() != nullptr) find_first_equality(*recorder_.equality());
    });
    harmonics_.shapes = orbits_.shapes();
    harmonics_.ripples = orbits_.ripples();
    return std::move(harmonics_);
  }

 private:
  /// The slow state at the instant of the last exact turning point.
  Epoch slow_turn() {
    Epoch turn = recorder_.latest();
    const SmoothInflaton::State here = inflaton_.at(-std::log(turn.phi));
    const std::optional<OscillationAverage> oscillations = system_.oscillations(here, turn.rho_r / here.energy);
    if (!oscillations) return turn;
    const auto [top, top_slope] = orbits_.top(here.amplitude, here.fall);
    const OscillationAverage::Offset offset = oscillations->at_turn(top, top_slope);
    turn.phi *= std::exp(offset.log_energy / here.fall);
    turn.rho_r += offset.radiation * here.energy;
    turn.log_a += offset.log_a;
    turn_phase_ = offset.phase;
    return turn;
  }

  /// The average is matched where it is most accurate, at the end of the blend, and run backwards from there.
  BackgroundState state_at(double from, double to, const Epoch& turn) {
    BackgroundState state = system_.state_of(to, turn);
    if (!integration_.collocation) {
      Integrator integrator(system_, state.size(), integration_.work);
      integrator.restart(to, state, {.end = from});
      std::ranges::copy(integrator.advance(from), state.begin());
      return state;
    }
    const int steps = static_cast<int>((to - from) / system_.max_width(to, state)) + 2;
    Segment unused;
    for (int i = 0; i < steps; ++i) {
      if (!system_.collocate(to + (from - to) * i / steps, (from - to) / steps, state, unused)) {
        throw Unsolvable(Status::solver_failed);
      }
    }
    return state;
  }

  /// The two densities oscillate about their averages, and so first meet up to an oscillation earlier or later.
  void find_first_equality(Epoch& equality) const {
    constexpr double step = 0.02;  // In radians; fine enough not to step over a brief equality.
    const Orbit orbit = inflaton_.at(-std::log(equality.phi)).orbit;
    const double h = equality.hubble / orbit.omega;
    const double g = options_.rate().at(equality.rho_phi) / orbit.omega;
    const double drift = (3 * h + 2 * g) * orbit.kinetic - 4 * h;
    if (h < integration_.precision.swinging_equality || !(drift > h / 10)) return;
    const Harmonics::Era& segment = harmonics_.stretches.back();
    const double x = find_root([&](double at) { return segment.eta(at) - equality.eta; }, 0, 1);
    const auto oscillation = [&](double later) {
      return orbits_.oscillation(equality.phi, segment.theta_start + segment.theta(x) + later);
    };
    const auto excess = [&](double later) { return -drift * later - (3 * h + 2 * g) * oscillation(later); };
    double later = -(3 * h + 2 * g) / drift;
    while (excess(later) > 0) later += step;
    later = find_root(excess, later - step, later);
    equality.rho_phi = equality.rho_r *= 1 + (g * orbit.kinetic - 4 * h) * later + g * oscillation(later);
    equality.log_a += h * later;
    equality.hubble = std::sqrt(2 * equality.rho_r / 3);
  }

  [[nodiscard]] double weight(double eta) const {
    return blend_weight((eta - blend_from_) / (blend_to_ - blend_from_));
  }

  /// Its phases count on from the segment before. Returns the oscillations' self-energy in mu^2.
  Nodes add_harmonics(const Segment& s, double eta_start) {
    const Nodes blend = s.of([&](const Epoch& epoch) { return weight(eta_start + epoch.eta); });
    Nodes omega;
    Nodes self_energy{};
    std::vector<Nodes> ripple_weights;
    for (std::size_t i = 0; i < node_count; ++i) {
      const Epoch& epoch = s.epochs[i];
      const SmoothInflaton::State here = inflaton_.of(epoch.phi);
      omega[i] = here.orbit.omega;
      const std::optional<OscillationAverage> oscillations = system_.oscillations(here, epoch.rho_r / epoch.rho_phi);
      if (!oscillations) continue;
      omega[i] /= oscillations->time();
      self_energy[i] = square(s.a[i]) * epoch.rho_phi * oscillations->self_energy();
      ripple_weights.resize(OscillationAverage::shape_count);
      const auto weights = oscillations->shape_weights(blend[i]);
      for (std::size_t shape = 0; shape < weights.size(); ++shape) ripple_weights[shape][i] = weights.at(shape);
    }
    // Where the second order sets in or ends, a step would spoil the polynomial of the weight.
    if (std::ranges::count(self_energy, 0.0) > 0) ripple_weights.clear();
    const auto integral = [&](const auto& rate) {
      return interpolate(integrate(at_nodes([&](std::size_t i) { return rate(i) * s.time_rate[i]; })));
    };
    std::vector<Harmonics::Era>& segments = harmonics_.stretches;
    const Harmonics::Era* before = segments.empty() ? nullptr : &segments.back();
    Harmonics::Era added{
        .theta_start = before != nullptr ? before->theta_start + before->theta(1) : 0,
        .eta_start = eta_start,
        .theta = integral([&](std::size_t i) { return omega[i]; }),
        .eta = interpolate(s.of(&Epoch::eta)),
        .strength = at_nodes([&](std::size_t i) { return blend[i] * s.a[i] * s.epochs[i].rho_phi * s.time_rate[i]; }),
        .amplitude = s.of([this](const Epoch& epoch) { return orbits_.scaled(epoch.phi); }),
        .horizon_k = s.panel.expansion.rate,
        .resonant_k_start = before != nullptr ? before->resonant_k_end : omega[0] * s.a[0] / 2,
        .resonant_k_end = omega.back() * s.a.back() / 2,
        .mass_start = before != nullptr ? before->mass_start + before->mass(1) : 0,
        .mass = integral([&](std::size_t i) { return -s.a[i] * s.epochs[i].ricci() / 6; }),
        .ripple_weights = std::move(ripple_weights)};
    segments.push_back(std::move(added));
    return self_energy;
  }

  /// The oscillations that are left in the profile give the modes their own part of the self-energy.
  void blend(const std::vector<Segment>& overlap) {
    MassProfile average;
    std::vector<Polynomial> self_energy;
    double eta = blend_to_;
    for (const Segment& segment : overlap) eta -= segment.panel.width;
    const std::size_t first = recorder_.profile().locate(eta) + 1;
    blend_from_ = panels_.at(first).start;
    for (const Segment& segment : overlap) {
      self_energy.push_back(interpolate(add_harmonics(segment, eta), segment.eta_share));
      average.panels.push_back(segment.panel);
      average.panels.back().start = eta;
      eta += segment.panel.width;
    }
    const double turn = harmonics_.stretches.back().theta_start + harmonics_.stretches.back().theta(1);
    for (Harmonics::Era& segment : harmonics_.stretches) segment.theta_start += turn_phase_ - turn;
    for (std::size_t p = first; p < panels_.size(); ++p) {
      Panel& panel = panels_[p];
      const std::size_t index = average.locate(panel.start + panel.width / 2);
      const Panel& smooth = average.panels[index];
      panel.mu_squared = interpolate(at_nodes([&](std::size_t i) {
        const double at = panel.start + chebyshev_nodes()[i] * panel.width;
        const double x = (at - smooth.start) / smooth.width;
        const double w = weight(at);
        return (1 - w) * (panel.mu_squared(chebyshev_nodes()[i]) - w * self_energy[index](x)) +
               w * smooth.mu_squared(x);
      }));
      if (p > first) panel.expansion = {};
    }
  }

  const OrbitTable& orbits_;
  const BackgroundOptions& options_;
  const Integration& integration_;
  Recorder& recorder_;
  std::vector<Panel>& panels_;
  Harmonics harmonics_;
  OrbitAverage inflaton_;
  SlowSystem system_;
  double turn_phase_ = 0;
  double blend_from_ = 0;
  double blend_to_;
};

}  // namespace

Harmonics follow_average(FieldStage& stage, const BackgroundOptions& options, const Integration& integration) {
  const Handover& handover = stage.end.handover.value();
  return AveragedStage(*stage.potential, *handover.orbits, options, integration, stage.recorder).run(handover);
}

}  // namespace gwscan
