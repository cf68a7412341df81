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

}  // namespace

Universe::Universe(Background background, const BackgroundOptions& options, const Settings& settings, Work work)
    : options_(options),
      solver_(settings.solver),
      precision_(Precision::for_tolerance(settings.tolerance)),
      work_(std::move(work)),
      background_(std::move(background)),
      scalars_(background_, work_) {}

/// Most trials of a search never need it.
const ModeSolver& Universe::gravitons() const {
  return gravitons_ ? *gravitons_ : gravitons_.emplace(background_.profile, &background_.harmonics);
}

const Epoch& Universe::reheating() const { return background_.equality ? *background_.equality : background_.last(); }

double Universe::knee() const {
  const bool whole = std::isinf(background_.fragments_k);
  return (whole ? std::exp(reheating().log_a) * reheating().hubble : background_.fragments_k) / background_.k_ref();
}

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
  // Errors for a leftover of 1. They bound what later read-offs change.
  constexpr double frequency_error = 0.7;
  constexpr double beta_error = 2.5;
  const double leftover = background_.last().rho_phi / background_.last().rho_r;
  const double horizon = background_.profile.final_expansion.rate;
  for (std::size_t i = 0; i < k.size(); ++i) {
    if (results[i].status != Status::ok) continue;
    const double f = results[i].f;
    const double drive = std::min(1.0, square(horizon / k[i])) * std::sqrt(1 + f);
    const double error_of_f = beta_error * leftover * drive / std::max(std::sqrt(f), precision_.beta_floor);
    if (std::max(frequency_error * leftover, error_of_f) > precision_.tolerance) results[i].status = Status::inaccurate;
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

double Universe::tail_end() const { return tail_end_ ? *tail_end_ : tail_end_.emplace(find_tail_end(*this)); }

Universe::Survey Universe::whole_survey(double resolved) {
  if (!whole_survey_) {
    const std::vector<double> k = survey_grid(*this);
    whole_survey_ = Survey{k, survey(k)};
  }
  Survey result = *whole_survey_;
  const std::vector<double> fine = wiggle_grid(*this, resolved);
  if (fine.empty()) return result;
  const auto replace = [&,
                        from = std::ranges::lower_bound(result.k_over_kref, fine.front()) - result.k_over_kref.begin(),
                        to = std::ranges::upper_bound(result.k_over_kref, fine.back()) - result.k_over_kref.begin()](
                           auto& list, const auto& by) {
    list.insert(list.erase(list.begin() + from, list.begin() + to), by.begin(), by.end());
  };
  replace(result.k_over_kref, fine);
  replace(result.modes, survey(fine));
  return result;
}

Tilts Universe::tensors(double k_over_kref) const {
  constexpr double polarisations_times_four = 8;  // h = 2 chi / a for each of the two.
  Tilts tilts = tilts_at(gravitons(), k_over_kref * background_.k_ref(), precision_, work_);
  tilts.power *= polarisations_times_four;
  return tilts;
}

}  // namespace gwscan
