#include "spectrum/universe.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "background/oscillations.hpp"
#include "core/fixed_precision.hpp"
#include "core/rounding.hpp"
#include "spectrum/grid.hpp"
#include "spectrum/spectator.hpp"

namespace gwscan {
namespace {

constexpr double promised_gamma_t = 6;  // The relative promise is for the modes that resonate before this.
constexpr std::size_t max_modes_held = 100'000;

using Stencil = std::array<double, 5>;

Stencil stencil_about(double k) {
  Stencil result{};
  for (std::size_t i = 0; i < result.size(); ++i)
    result.at(i) = k * std::exp((static_cast<double>(i) - 2) * fixed::tilt_step);
  return result;
}

double tilt_of(const std::vector<double>& p) {
  return (8 * std::log(p[3] / p[1]) - std::log(p[4] / p[0])) / (12 * fixed::tilt_step);
}

}  // namespace

Universe::Universe(Background background, const BackgroundOptions& options, const Settings& settings, Work work)
    : options_(options),
      solver_(settings.solver),
      precision_(Precision::for_tolerance(settings.tolerance)),
      work_(std::move(work)),
      background_(std::move(background)),
      scalars_(background_.scalar_profile) {}

/// Most trials of a search never need it.
const ModeSolver& Universe::gravitons() const {
  return gravitons_ ? *gravitons_ : gravitons_.emplace(background_.profile, &background_.harmonics);
}

const Epoch& Universe::reheating() const { return background_.equality ? *background_.equality : background_.last(); }

double Universe::knee() const { return std::exp(reheating().log_a) * reheating().hubble / background_.k_ref(); }

double Universe::beta_floor(double k) const {
  if (k < fixed::amplified_k * background_.k_ref()) return 1;
  if (background_.reheating != Reheating::oscillations || !promises_relative_tail(background_.well, background_.rate()))
    return precision_.beta_floor;
  const std::vector<Epoch>& history = background_.history;
  const double mass = background_.well.mass;
  const double log_a = std::max(0.0, std::log(k / mass));
  const auto resonance = std::partition_point(history.begin(), history.end() - 1, [&](const Epoch& epoch) {
    return epoch.log_a < log_a && epoch.time * background_.gamma < promised_gamma_t;
  });
  return std::min(precision_.beta_floor, resonance_strength(*resonance, mass));
}

std::vector<double> Universe::wavenumbers(const std::vector<double>& k_over_kref) const {
  std::vector<double> k = k_over_kref;
  for (double& each : k) each *= background_.k_ref();
  return k;
}

/// What the stalled field still holds would shift the frequencies, and go on driving the modes near the horizon.
void Universe::flag_stalled(const std::vector<double>& k, std::vector<Occupation>& results) const {
  const double leftover = background_.last().rho_phi / background_.last().rho_r;
  const double horizon = background_.profile.final_expansion.rate;
  for (std::size_t i = 0; i < k.size(); ++i) {
    if (results[i].status != Status::ok) continue;
    const double f = results[i].f;
    const double drive = std::min(1.0, square(horizon / k[i])) * std::sqrt(1 + f);
    const double error_of_f = 2.5 * leftover * drive / std::max(std::sqrt(f), precision_.beta_floor);
    if (std::max(0.7 * leftover, error_of_f) > precision_.tolerance) results[i].status = Status::inaccurate;
  }
}

std::vector<Occupation> Universe::solve_gravitons(const std::vector<double>& k, ModeOptions options) const {
  options.beta_floor = [this](double each) { return beta_floor(each); };
  const auto end = std::ranges::upper_bound(k, background_.highest_k * (1 + rounding));
  std::vector<Occupation> results = gravitons().solve({k.begin(), end}, options);
  results.resize(k.size(), {.status = Status::beyond_cutoff});
  return results;
}

const std::vector<Occupation>& Universe::occupations(const std::vector<double>& k_over_kref, double mass) {
  if (const auto known = solved_.find({mass, k_over_kref}); known != solved_.end()) return known->second;
  const std::vector<double> k = wavenumbers(k_over_kref);
  const ModeOptions options{.precision = precision_, .solver = solver_, .work = work_};
  std::vector<Occupation> results =
      mass == 0 ? solve_gravitons(k, options) : solve_spectator(background_, mass, k, options);
  if (background_.stalled) flag_stalled(k, results);
  modes_solved_ += k.size();
  modes_held_ += k.size();
  if (modes_held_ > max_modes_held) {
    solved_.clear();
    modes_held_ = k.size();
  }
  return solved_[{mass, k_over_kref}] = std::move(results);
}

std::vector<Occupation> Universe::survey(const std::vector<double>& k_over_kref) const {
  return solve_gravitons(
      wavenumbers(k_over_kref),
      {.precision = Precision::for_tolerance(fixed::survey_tolerance), .solver = Solver::propagator, .work = work_});
}

const std::vector<double>& Universe::grid(double lowest, std::size_t count) {
  if (grid_lowest_ != lowest || grid_.size() != count) grid_ = automatic_grid(*this, lowest, count);
  grid_lowest_ = lowest;
  return grid_;
}

const Universe::Survey& Universe::whole_survey() {
  if (!whole_survey_) {
    const std::vector<double> k = integration_grid(*this);
    whole_survey_ = Survey{k, survey(k)};
  }
  return *whole_survey_;
}

Universe::Survey Universe::survey_up_to(double highest) {
  Survey result = whole_survey();
  const std::vector<double> tail = tail_grid(*this, highest);
  if (tail.empty()) return result;
  result.k_over_kref.erase(std::ranges::lower_bound(result.k_over_kref, tail.front()), result.k_over_kref.end());
  result.modes.resize(result.k_over_kref.size());
  std::ranges::copy(tail, std::back_inserter(result.k_over_kref));
  std::ranges::copy(survey(tail), std::back_inserter(result.modes));
  return result;
}

ModeOptions Universe::primordial_options(double tolerance) const {
  return {.precision = Precision::for_tolerance(tolerance),
          .solver = Solver::propagator,
          .beta_floor = [](double) { return 1.0; },
          .work = work_};
}

Universe::Scalars Universe::scalars(double k_over_kref) const {
  if (last_scalars_ && last_scalars_->first == k_over_kref) return last_scalars_->second;
  const double k = k_over_kref * background_.k_ref();
  if (k > background_.scalar_k) throw Unsolvable(Status::too_few_efolds);
  const std::vector<double> p =
      scalars_.frozen_power(stencil_about(k), primordial_options(fixed::primordial_tolerance));
  const double curvature = 16 * std::log(p[1] / p[2] * (p[3] / p[2])) - std::log(p[0] / p[2] * (p[4] / p[2]));
  return last_scalars_.emplace(k_over_kref, Scalars{p[2], tilt_of(p), curvature / (12 * square(fixed::tilt_step))})
      .second;
}

Universe::Tensors Universe::tensors(double k_over_kref) const {
  const std::vector<double> p = gravitons().frozen_power(stencil_about(k_over_kref * background_.k_ref()),
                                                         primordial_options(fixed::primordial_tolerance));
  return {8 * p[2], tilt_of(p)};
}

std::vector<double> Universe::scalar_powers(const std::vector<double>& k_over_kref) const {
  const std::vector<double> k = wavenumbers(k_over_kref);
  const auto end = std::ranges::upper_bound(k, background_.scalar_k * (1 + rounding));
  std::vector<double> powers = scalars_.frozen_power_or_nan({k.begin(), end}, primordial_options(precision_.tolerance));
  powers.resize(k.size(), not_a_number);
  return powers;
}

}  // namespace gwscan
