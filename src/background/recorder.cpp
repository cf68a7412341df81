#include "background/recorder.hpp"

#include <algorithm>
#include <cmath>

#include "core/fixed_precision.hpp"
#include "core/nodes.hpp"

namespace gwscan {
namespace {

void rescale(MassProfile& profile, double a_end) {
  for (Panel& panel : profile.panels) {
    panel.width *= a_end;
    panel.mu_squared = 1 / square(a_end) * panel.mu_squared;
    panel.expansion = {panel.expansion.a / a_end, panel.expansion.rate / a_end};
  }
  profile.final_expansion = {profile.final_expansion.a / a_end, profile.final_expansion.rate / a_end};
}

template <typename T>
void drop_first(std::vector<T>& values, std::size_t count) {
  values.erase(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count));
}

}  // namespace

void Recorder::note_peak(const Segment& segment, double x, std::size_t panel) {
  const Epoch epoch = segment.at(x);
  if (log_horizon(epoch) <= peak_height_) return;
  peak_height_ = log_horizon(epoch);
  peak_ = {segment, x, panel};
  background_.inflation_end = epoch;
}

void Recorder::add(const Segment& segment) {
  std::vector<Panel>& panels = background_.profile.panels;
  const std::size_t index = panels.size();
  const Epoch& first = segment.epochs.front();
  // H never rises, so no aH on the segment passes this.
  if (!anchored_ && segment.epochs.back().log_a + std::log(first.hubble) > peak_height_) {
    if (const auto x = first_fall(segment.of(&Epoch::acceleration))) note_peak(segment, *x, index);
  }
  if (!equality_ && 4 * segment.epochs.back().rho_r > segment.epochs.back().rho_phi) {
    const auto x = first_fall(segment.of([](const Epoch& epoch) { return epoch.rho_phi - epoch.rho_r; }));
    if (x) equality_ = {segment.at(*x), index};
  }
  add_history(segment, index);
  panels.push_back(segment.panel);
  if (anchored_) panels.back().start = panels[index - 1].end();
  latest_ = {segment.epochs.back(), index};
}

void Recorder::add_inflating(const Segment& segment, const DecayRate& rate) {
  rate_ = rate;
  add(segment);
  add_scalar_panel(segment);
  last_inflating_ = segment;
}

void Recorder::peak_here() { note_peak(last_inflating_, 1, latest_.panel); }

void Recorder::add_history(const Segment& segment, std::size_t panel) {
  for (std::size_t i = 0; i + 1 < node_count; ++i) {
    const Epoch& epoch = segment.epochs[i];
    const double spacing = epoch.acceleration() > epoch.rho_phi / 2 || anchored_ ? 0.08 : 0.02;
    if (dense_ || history_.empty() || epoch.log_a > history_.back().epoch.log_a + spacing) {
      history_.push_back({epoch, panel});
    }
  }
}

/// z''/z, with z = a phi_dot / H. For now the panel's rate holds its share of the integral of z^-2 times that of z^2.
void Recorder::add_scalar_panel(const Segment& s) {
  const Nodes z = at_nodes([&](std::size_t i) { return -s.a[i] * s.epochs[i].phi_dot / s.epochs[i].hubble; });
  const Nodes z_slope = at_nodes([&](std::size_t i) {
    const Epoch& e = s.epochs[i];
    const double slowing = (square(e.phi_dot) / 2 + 2 * e.rho_r / 3) / e.hubble;
    return s.a[i] * (z[i] * (slowing - 2 * e.hubble - rate_.at(e.rho_phi)) + s.a[i] * s.slope[i] / e.hubble);
  });
  const Nodes eta_rate = at_nodes([&](std::size_t i) { return s.time_rate[i] / s.a[i]; });
  const Nodes change = differentiate(z_slope);
  Panel panel = s.panel;
  panel.mu_squared =
      interpolate(at_nodes([&](std::size_t i) { return change[i] / (eta_rate[i] * z[i]); }), s.eta_share);

  if (z_squared_sums_.empty()) z_squared_sums_.push_back(square(z[0]) / s.panel.expansion.rate);
  const double before = z_squared_sums_.back();
  const Nodes sum = integrate(at_nodes([&](std::size_t i) { return square(z[i]) * eta_rate[i]; }));
  z_squared_sums_.push_back(before + sum.back());
  panel.expansion = {
      z[0], integrate(at_nodes([&](std::size_t i) { return (before + sum[i]) / square(z[i]) * eta_rate[i]; })).back()};
  background_.scalar_profile.panels.push_back(panel);
}

/// Outside the horizon zeta still gains k^2 zeta times that double integral, which is 1/2(aH)^2 in slow roll and far
/// more before the field coasts. So it takes the place of aH in saying when a mode has frozen.
void Recorder::close_scalars(const Peak& peak) {
  MassProfile& profile = background_.scalar_profile;
  const Epoch& end = inflation_end();
  profile.panels.resize(peak.panel + 1);
  Panel& last = profile.panels.back();
  last.mu_squared = last.mu_squared.about<node_count>(0, end.eta / last.width);
  last.width = end.eta;
  double remaining = 0;
  for (std::size_t i = profile.panels.size(); i-- > 0;) {
    double& rate = profile.panels[i].expansion.rate;
    remaining += std::abs(rate);
    rate = 1 / std::sqrt(2 * remaining);
  }
  profile.final_expansion = {-std::exp(end.log_a) * end.phi_dot / end.hubble, infinity};
  profile.ending = Ending::sharp;
  background_.scalar_k = std::exp(peak_height_);
  z_squared_sums_ = {};
}

void Recorder::forget_before(std::size_t panel) {
  drop_first(background_.profile.panels, panel);
  drop_first(background_.scalar_profile.panels, panel);
  std::erase_if(history_, [&](const Placed& each) { return each.panel < panel; });
  if (equality_ && equality_->panel < panel) equality_.reset();
  for (Placed& each : history_) each.panel -= panel;
  if (equality_) equality_->panel -= panel;
  if (peak_) peak_->panel -= panel;
  latest_.panel -= panel;
}

double Recorder::close_inflation(double lowest_k) {
  close_scalars(peak_.value());
  const std::vector<Panel>& panels = background_.profile.panels;
  const double log_k = peak_height_ + std::log(lowest_k);
  const double depth = log_k - std::log(panels[0].expansion.rate);
  const double needed = std::exp(log_k - fixed::vacuum_efolds - 1);
  std::size_t first = 0;
  while (first + 1 < panels.size() && panels[first + 1].expansion.rate < needed) ++first;
  forget_before(first);
  return depth;
}

void Recorder::cut_at_peak() {
  const Peak& peak = peak_.value();
  const Segment part = peak.segment.until(peak.x);
  background_.profile.panels.resize(peak.panel + 1);
  background_.profile.panels.back() = part.panel;
  std::erase_if(history_, [&](const Placed& each) { return each.epoch.time >= inflation_end().time; });
  latest_ = {inflation_end(), peak.panel};
}

void Recorder::shift_field(double by) {
  for (Placed& each : history_) each.epoch.phi += by;
  background_.inflation_end.phi += by;
}

void Recorder::anchor() {
  Background& b = background_;
  const Epoch origin = inflation_end();
  const std::size_t end_panel = peak_.value().panel;
  const double a_end = std::exp(origin.log_a);
  rescale(b.profile, a_end);
  rescale(b.scalar_profile, a_end);
  std::vector<Panel>& panels = b.profile.panels;
  panels[end_panel].start = -origin.eta * a_end;
  for (std::size_t i = end_panel; i-- > 0;) panels[i].start = panels[i + 1].start - panels[i].width;
  for (std::size_t i = end_panel + 1; i < panels.size(); ++i) panels[i].start = panels[i - 1].end();
  for (std::size_t i = 0; i < b.scalar_profile.panels.size(); ++i) b.scalar_profile.panels[i].start = panels[i].start;
  const auto shift = [&](Epoch& epoch) {
    epoch.time -= origin.time;
    epoch.log_a -= origin.log_a;
    epoch.eta *= a_end;
  };
  for (Placed& each : history_) shift(each.epoch);
  if (equality_) shift(equality_->epoch);
  shift(latest_.epoch);
  shift(b.inflation_end);
  b.inflation_end.eta = 0;
  b.scalar_k /= a_end;

  double highest = -infinity;
  for (const auto& [epoch, panel] : history_) {
    if (epoch.time >= 0) break;
    if (log_horizon(epoch) <= highest) continue;
    highest = log_horizon(epoch);
    b.exits.push_back(epoch);
  }
  b.exits.push_back(b.inflation_end);
  anchored_ = true;
}

void Recorder::scale_radiation(double factor) {
  for (Placed& each : history_) each.epoch.rho_r *= factor;
  for (Epoch& epoch : background_.exits) epoch.rho_r *= factor;
  background_.inflation_end.rho_r *= factor;
  latest_.epoch.rho_r *= factor;
}

Background Recorder::finish() {
  Background& b = background_;
  const auto placed = [&](Placed each) {
    each.epoch.eta += b.profile.panels[each.panel].start;
    return each.epoch;
  };
  history_.push_back(latest_);
  b.history.reserve(history_.size());
  for (const Placed& each : history_) b.history.push_back(placed(each));
  if (equality_) b.equality = placed(*equality_);
  const double a_last = std::exp(b.last().log_a);
  b.profile.final_expansion = {a_last, a_last * b.last().hubble};
  return std::move(b);
}

}  // namespace gwscan
