#include "query/derived.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "gwscan/core/text.hpp"

namespace gwscan {

void Derived::turn_to(std::size_t index, const PointRow& point) {
  if (point_ == index) return;
  point_ = index;
  thermal_ = thermal_history_of(archive_.schema(), point);
  spectrum_.reset();
  known_.clear();
}

std::span<const Mode> Derived::modes_of(std::size_t index) {
  constexpr std::size_t read_ahead = 64;
  if (index < run_.first || index >= run_.first + run_.count) {
    run_ = {index, std::min(read_ahead, chunk_at(archive_.schema(), index).count)};
    modes_ = archive_.modes(run_);
  }
  return modes_.spectrum(index - run_.first);
}

double Derived::omega_today_h2(std::size_t index, const PointRow& point, const Mode& mode) {
  turn_to(index, point);
  return thermal_ && !std::isnan(mode.omega_h2) ? thermal_->omega_today_h2(mode.frequency_hz, mode.f) : not_a_number;
}

double Derived::value(const std::string& column, const Measure& measure, std::size_t index, const PointRow& point) {
  turn_to(index, point);
  if (!thermal_) return not_a_number;
  if (const auto found = known_.find(column); found != known_.end()) return found->second;
  if (!spectrum_) spectrum_.emplace(archive_.schema(), point, [this, index] { return modes_of(index); });
  const Estimate estimate = spectrum_->estimate(measure);
  if (estimate.doubt != Doubt::none) {
    Doubted& doubted = doubted_[{std::isnan(estimate.value), estimate.doubt}];
    doubted.columns.insert(column);
    doubted.points.add(index);
  }
  return known_[column] = estimate.value;
}

void Derived::warn_of_doubts() const {
  for (const auto& [kind, doubted] : doubted_) {
    const auto [missing, doubt] = kind;
    if (doubt == Doubt::wiggles) {
      warn(
          fmt::format("{} may be off by tens of percent for {}, since the stored curve follows the wiggles in the "
                      "detector's band only roughly. Add frequencies there with run --extend",
                      fmt::join(doubted.columns, ", "), counted(doubted.points.count(), "point")));
      continue;
    }
    const bool several = doubted.columns.size() > 1;
    warn(fmt::format("{} {} for {}{}: the stored modes {}. Add frequencies there with run --extend",
                     fmt::join(doubted.columns, ", "),
                     !missing  ? "may be off by any factor, most likely too low,"
                     : several ? "are missing"
                               : "is missing",
                     several && doubted.points.count() > 1 ? "up to " : "", counted(doubted.points.count(), "point"),
                     doubt == Doubt::sparse ? "are too sparse in the band" : "cover too little of the band"));
  }
}

}  // namespace gwscan
