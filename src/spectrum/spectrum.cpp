#include "gwscan/spectrum/spectrum.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "spectrum/grid.hpp"
#include "spectrum/observables.hpp"
#include "spectrum/point_finder.hpp"
#include "spectrum/validity.hpp"
#include "spectrum/waves.hpp"

namespace gwscan {
namespace {

/// An automatic grid is shared between values of lambda, apart from its first mode, which is the pivot.
/// The second mode is at twice the pivot of this lambda, and so above the pivot of any larger one. A potential with
/// H > m takes a lambda that is smaller in proportion.
constexpr double grid_lambda = 1e-14;

}  // namespace

std::optional<double> Decay::over_m(double lambda) const {
  if (unit == Unit::t_reheat_gev || unit == Unit::n_star) return std::nullopt;
  if (unit == Unit::over_m) return value_at(lambda);
  return value_at(lambda) / (unit == Unit::gev ? planck_mass_gev : 1) / std::sqrt(2 * lambda);
}

double DecayPower::in_well(int n) const {
  const std::array<double, 4> powers{value, (n - 1.0) / (2 * n), (1.0 - n) / (2 * n), (3.0 - n) / (2 * n)};
  return powers.at(static_cast<std::size_t>(process));
}

class SpectrumSolver::State {
 public:
  State(Inflaton inflaton, Wavenumbers wavenumbers, const Settings& settings, Poll poll)
      : wavenumbers_(std::move(wavenumbers)),
        tolerance_(settings.tolerance),
        scalar_spectrum_(settings.scalar_spectrum),
        sources_(settings.sources),
        finder_(std::move(inflaton), settings, {settings.work_budget, std::move(poll)}) {
    if (!(tolerance_ >= 1e-8 && tolerance_ <= 1e-2)) throw InputError("the tolerance must be from 1e-8 to 1e-2");
    if (!std::ranges::is_sorted(wavenumbers_.values)) throw InputError("the wavenumbers must ascend");
  }

  Observables observables(const Physics& physics) {
    const ScaledUniverse* point = find(physics);
    if (point == nullptr) return {.status = failure_, .t_hottest_gev = hottest_gev_};
    Observables result = observe(*point);
    result.fragmentation = physics.fragmentation ? 1 : 0;
    if (waves_) waves_->observe(result);
    // What was asked for, and met, is given back as it was typed.
    const auto snap = [&](double& value, double asked) {
      if (std::abs(value / asked - 1) <= tolerance_) value = asked;
    };
    if (!physics.lambda) snap(result.a_s, physics.a_s);
    constexpr std::array given{&Observables::gamma_over_m, &Observables::gamma, &Observables::gamma_gev,
                               &Observables::t_reheat_gev, &Observables::n_star};
    snap(result.*given.at(static_cast<std::size_t>(physics.decay.unit)), physics.decay.value_at(result.lambda));
    return result;
  }

  std::vector<Mode> modes(const Physics& physics, std::span<const std::size_t> indices) {
    const ScaledUniverse* point = find(physics);
    std::vector<Mode> modes;
    const bool automatic = wavenumbers_.kind == Wavenumbers::Kind::automatic;
    std::span<const double> grid;
    if (automatic && point != nullptr && !indices.empty()) grid = own_grid(*point);
    for (const std::size_t index : indices) {
      if (index >= mode_count()) throw std::out_of_range("there is no mode with this index");
      modes.push_back(place(point, grid, index));
    }
    if (point == nullptr || modes.empty()) return modes;
    const std::size_t own = automatic && indices[0] == 0 ? 1 : 0;
    fill(*point, physics.spectator_mass_over_m, std::span(modes).first(own));
    fill(*point, physics.spectator_mass_over_m, std::span(modes).subspan(own));
    for (Mode& mode : modes) {
      if (waves_ && sources_ != Sources{}) waves_->fill(mode);
    }
    return modes;
  }

  double error_scale(const Physics& physics, const Mode& mode) {
    const ScaledUniverse* point = find(physics);
    if (point == nullptr) return not_a_number;
    const Universe& universe = point->universe();
    double floor = Precision::for_tolerance(tolerance_).beta_floor;
    if (physics.spectator_mass_over_m == 0)
      floor = std::min(floor, universe.beta_floor(mode.k_over_kref * universe.background().k_ref()));
    return std::max(mode.f, floor * std::sqrt(mode.f));
  }

  [[nodiscard]] std::size_t mode_count() const { return wavenumbers_.size(); }
  [[nodiscard]] Effort effort() const { return {finder_.backgrounds_solved(), modes_solved_}; }

 private:
  /// Null if the point cannot be solved.
  const ScaledUniverse* find(const Physics& physics) {
    if (physics_ != physics) {
      require_valid(physics);
      physics_.reset();
      waves_.reset();
      grid_.clear();
      point_.reset();
      try {
        point_ = finder_.find(physics, wavenumbers_);
        if (physics.spectator_mass_over_m == 0) waves_.emplace(*point_, physics, sources_);
      } catch (const Unsolvable& failure) {
        const auto* too_hot = dynamic_cast<const TooHot*>(&failure);
        failure_ = failure.status();
        hottest_gev_ = too_hot != nullptr ? too_hot->hottest_gev : not_a_number;
      }
      physics_ = physics;
    }
    return point_ ? &*point_ : nullptr;
  }

  /// All of the point's own grid but its first mode.
  const std::vector<double>& own_grid(const ScaledUniverse& point) {
    if (waves_ && grid_.empty() && !waves_->further().empty())
      grid_ = grid_for_sources(point.universe(), 2 * point.pivot(), wavenumbers_.size() - 1, waves_->further(),
                               point.frequency_ref_hz());
    if (!grid_.empty()) return grid_;
    const Background& background = point.background();
    const double lambda = grid_lambda / square(std::max(1.0, background.history.front().hubble));
    double pivot = ScaledUniverse(point.shared_universe(), lambda, default_g_star).pivot();
    if (pivot < point.pivot() / 2) pivot = point.pivot();
    return point.universe().grid(2 * pivot, wavenumbers_.size() - 1);
  }

  /// A mode with only its wavenumber and frequency, as far as they are known.
  [[nodiscard]] Mode place(const ScaledUniverse* point, std::span<const double> grid, std::size_t index) const {
    const double unit = point != nullptr ? point->frequency_ref_hz() : not_a_number;
    Mode mode{.status = point != nullptr ? Status::out_of_range : failure_};
    if (wavenumbers_.kind == Wavenumbers::Kind::frequency_hz) {
      mode.frequency_hz = wavenumbers_.values.at(index);
      mode.k_over_kref = mode.frequency_hz / unit;
      return mode;
    }
    if (wavenumbers_.kind == Wavenumbers::Kind::k_over_kref) {
      mode.k_over_kref = wavenumbers_.values.at(index);
    } else if (point != nullptr && index > 0) {
      mode.k_over_kref = grid[index - 1];
    } else if (point != nullptr) {
      mode.k_over_kref = grid.empty() ? point->pivot() : std::min(point->pivot(), grid.front() / 2);
    }
    mode.frequency_hz = mode.k_over_kref * unit;
    return mode;
  }

  void fill(const ScaledUniverse& point, double spectator_mass, std::span<Mode> modes) {
    const std::span<Mode> wanted(std::ranges::lower_bound(modes, min_k_over_kref, {}, &Mode::k_over_kref),
                                 std::ranges::upper_bound(modes, max_k_over_kref, {}, &Mode::k_over_kref));
    if (wanted.empty()) return;
    std::vector<double> k;
    for (const Mode& mode : wanted) k.push_back(mode.k_over_kref);
    Universe& universe = point.universe();
    const std::size_t solved_before = universe.modes_solved();
    const std::vector<Occupation>& occupations = universe.occupations(k, spectator_mass);
    modes_solved_ += universe.modes_solved() - solved_before;
    const double fragmented_k = point.fragmented_k();
    const std::vector<double> powers =
        scalar_spectrum_ ? universe.scalars().powers(k, tolerance_) : std::vector<double>();
    for (std::size_t i = 0; i < k.size(); ++i) {
      Mode& mode = wanted[i];
      mode.f = occupations[i].f;
      mode.wronskian = occupations[i].wronskian;
      mode.status =
          occupations[i].status == Status::ok && k[i] > fragmented_k ? Status::fragmented : occupations[i].status;
      if (spectator_mass == 0) {
        mode.omega_h2 = point.thermal().omega_h2(mode.frequency_hz, mode.f);
        mode.omega_today_h2 = point.thermal().omega_today_h2(mode.frequency_hz, mode.f);
      }
      if (scalar_spectrum_) mode.p_zeta = powers[i] * square(point.mass());
      const auto exit = universe.background().horizon_exit(k[i] * universe.background().k_ref());
      if (exit) mode.hubble_exit_gev = exit->hubble * point.mass() * planck_mass_gev;
    }
  }

  Wavenumbers wavenumbers_;
  double tolerance_;
  bool scalar_spectrum_;
  Sources sources_;
  PointFinder finder_;
  std::optional<Physics> physics_;
  std::optional<ScaledUniverse> point_;
  std::optional<Waves> waves_;  ///< Empty for a spectator.
  std::vector<double> grid_;    ///< Of that point, once it is needed.
  Status failure_ = Status::pending;
  double hottest_gev_ = not_a_number;
  std::size_t modes_solved_ = 0;
};

SpectrumSolver::SpectrumSolver(Inflaton inflaton, Wavenumbers wavenumbers, Settings settings, Poll poll)
    : state_(std::make_unique<State>(std::move(inflaton), std::move(wavenumbers), settings, std::move(poll))) {}

SpectrumSolver::~SpectrumSolver() = default;

Observables SpectrumSolver::observables(const Physics& physics) { return state_->observables(physics); }

std::vector<Mode> SpectrumSolver::modes(const Physics& physics) {
  std::vector<std::size_t> indices(state_->mode_count());
  std::iota(indices.begin(), indices.end(), 0);
  return state_->modes(physics, indices);
}

std::vector<Mode> SpectrumSolver::modes(const Physics& physics, std::span<const std::size_t> indices) {
  return state_->modes(physics, indices);
}

double SpectrumSolver::error_scale(const Physics& physics, const Mode& mode) {
  return state_->error_scale(physics, mode);
}

SpectrumSolver::Effort SpectrumSolver::effort() const { return state_->effort(); }

}  // namespace gwscan
