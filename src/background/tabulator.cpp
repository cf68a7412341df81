#include "background/tabulator.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/fixed_precision.hpp"

namespace gwscan {
namespace {

constexpr int max_rejections = 60;
constexpr double narrowest = 1e-13;  // Of the position. The nodes of a narrower segment would coincide.

// Factors on the width from one segment to the next. They affect only the cost.
constexpr double slow_growth = 1.05;
constexpr double quick_growth = 1.3;
constexpr double most_shrinkage = 0.3;
constexpr double far_too_narrow = 1e-3;  // The share of the allowed error below which it grows quickly.

constexpr double steps_per_collocation = 10;  // What CVODE would take, for the budget.
constexpr std::size_t samples_between_polls = 256;

}  // namespace

Tabulator::Tabulator(BackgroundSystem& system, const Integration& integration, double position,
                     const BackgroundState& state)
    : system_(system),
      work_(integration.work),
      segment_work_{work_.budget, [this] { poll_within_segment(); }},
      target_(integration.precision.panel_error),
      position_(position),
      state_(state) {
  if (!integration.collocation) integrator_.emplace(system, state.size(), segment_work_);
}

/// At a singularity CVODE takes ever shorter steps, and would use up the whole budget. A shorter segment stops before
/// it.
void Tabulator::poll_within_segment() {
  constexpr int most_polls = 50;  // Some 20,000 steps.
  work_.poll();
  if (++polls_in_segment_ > most_polls) throw Unsolvable(Status::solver_failed);
}

void Tabulator::set_state(const BackgroundState& state) {
  state_ = state;
  fresh_ = true;
}

bool Tabulator::integrate_to(double end, bool blind) {
  if (!integrator_) return system_.collocate(position_, end - position_, end_state_, segment_);
  polls_in_segment_ = 0;
  double horizon = infinity;
  if (blind) horizon = end;
  try {
    if (std::exchange(fresh_, false) || (blind && !blind_)) {
      integrator_->restart(position_, state_, {.end = horizon});
    } else if (blind_) {
      integrator_->extend(horizon);
    }
    blind_ = blind;
    for (std::size_t i = 0; i < node_count; ++i) {
      const double variable = std::lerp(position_, end, chebyshev_nodes()[i]);
      if (i > 0) std::ranges::copy(integrator_->advance(variable), end_state_.begin());
      system_.describe(variable, end_state_.data(), end - position_, i, segment_);
    }
  } catch (const Unsolvable& failure) {
    if (failure.status() != Status::solver_failed) throw;
    return false;
  }
  return true;
}

double Tabulator::sample(double end, bool blind) {
  if (++samples_ % samples_between_polls == 0) {
    work_.require(steps_per_collocation * static_cast<double>(samples_));
    work_.poll();
  }
  end_state_ = state_;
  if (!integrate_to(end, blind)) return not_a_number;
  segment_.complete();
  // Late nodes are placed only to the rounding of the time, and no narrower segment would mend that.
  const double jitter = 10 * std::numeric_limits<double>::epsilon() * std::abs(end) / (end - position_);
  const double allowed = target_ + std::min(jitter, fixed::most_jitter);
  const double error =
      truncation_error(segment_.panel.mu_squared) / (allowed * square(segment_.a[0]) * segment_.epochs[0].rho_phi);
  return std::max(error, system_.own_error(segment_) * target_ / allowed);
}

const Segment& Tabulator::next(const Bounds& bounds) {
  width_ = std::min(width_, bounds.max_width);
  double error = 0;
  for (int attempt = 0; attempt < max_rejections && width_ > narrowest * std::abs(position_); ++attempt) {
    const double left = bounds.limit - position_;
    const double end = left <= width_ ? bounds.limit : position_ + std::min(width_, left / 2);
    error = sample(end, bounds.blind || std::isnan(error));
    const double factor = std::pow(error, -1.0 / (node_count - 1));
    if (error < fixed::panel_rejection) {
      // The error oscillates with the inflaton's phase, so the width shrinks at once but grows slowly.
      width_ *= std::min(factor, error < far_too_narrow ? quick_growth : slow_growth);
      position_ = end;
      state_ = end_state_;
      return segment_;
    }
    width_ = (end - position_) * std::fmax(most_shrinkage, factor);
    fresh_ = true;
  }
  throw Unsolvable(std::isnan(error) ? Status::potential_not_finite : Status::solver_failed);
}

}  // namespace gwscan
