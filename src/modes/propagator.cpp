#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "core/fixed_precision.hpp"
#include "modes/stepper.hpp"
#include "modes/transfer.hpp"

namespace gwscan {
namespace {

constexpr std::size_t batches_between_polls = 128;

/// The kernel cuts its series short, which drops products of a panel's highest terms. Those terms can be large and
/// cancel each other, so they must be made small by halving, which shrinks them a thousandfold.
std::size_t least_pieces(const Panel& panel) {
  constexpr double halving_gain = 1000;
  const std::array<double, node_count>& c = panel.mu_squared.c;
  std::size_t pieces = 1;
  for (double tail = (std::abs(c[10]) + std::abs(c[11]) + std::abs(c[12])) * square(panel.width);
       tail > fixed::piece_tail;) {
    tail /= halving_gain;
    pieces *= 2;
  }
  return pieces;
}

/// Takes all legs through the panels together, so that they share the transfer matrices. Each leg cuts a panel into
/// a power of two of pieces, as its own highest k needs.
class Sweep {
 public:
  Sweep(const MassProfile& profile, std::span<const Leg> legs, const Work& work)
      : profile_(profile), legs_(legs), work_(work) {
    for (const Leg& leg : legs) {
      first_lanes_.push_back(lanes_.size());
      lanes_.resize(lanes_.size() + (leg.k.size() + lane_count - 1) / lane_count);
    }
    first_lanes_.push_back(lanes_.size());
    for_each_mode([](WaveLanes& lanes, std::size_t i, double k, const Wave& wave) {
      lanes.k[i] = k;
      lanes.inverse_k[i] = 1 / k;
      lanes.u_real[i] = wave.u.real();
      lanes.u_imag[i] = wave.u.imag();
      lanes.p_real[i] = wave.p.real();
      lanes.p_imag[i] = wave.p.imag();
    });
  }

  void run() {
    std::vector<std::size_t> events;
    for (const Leg& leg : legs_) events.insert(events.end(), {leg.from, leg.to});
    std::ranges::sort(events);
    for (std::size_t e = 0; e + 1 < events.size(); ++e) {
      std::vector<std::size_t> active;
      for (std::size_t i = 0; i < legs_.size() && events[e] < events[e + 1]; ++i) {
        if (legs_[i].from <= events[e] && events[e] < legs_[i].to) active.push_back(i);
      }
      for (std::size_t p = events[e]; p < events[e + 1] && !active.empty(); ++p)
        cross_panel(profile_.panels[p], active);
    }
    flush();
    for_each_mode([](const WaveLanes& lanes, std::size_t i, double, Wave& wave) {
      wave = {{lanes.u_real[i], lanes.u_imag[i]}, {lanes.p_real[i], lanes.p_imag[i]}};
    });
  }

 private:
  template <typename Function>
  void for_each_mode(const Function& function) {
    for (std::size_t l = 0; l < legs_.size(); ++l) {
      for (std::size_t i = 0; i < legs_[l].k.size(); ++i) {
        function(lanes_[first_lanes_[l] + i / lane_count], i % lane_count, legs_[l].k[i], legs_[l].waves[i]);
      }
    }
  }

  /// The legs ascend in k, so those with the same number of pieces are neighbours.
  void cross_panel(const Panel& panel, const std::vector<std::size_t>& active) {
    const Polynomial& m = panel.mu_squared;
    const double mass_squared = std::max({std::abs(m.c[0]), std::abs(m(0.5)), std::abs(m(1))});
    std::size_t pieces = least_pieces(panel);
    const auto fits = [&](std::size_t leg) {
      const double phase_squared = (square(legs_[leg].k.back()) + mass_squared) * square(panel.width);
      return phase_squared <= square(fixed::piece_phase * static_cast<double>(pieces));
    };
    for (auto leg = active.begin(); leg != active.end();) {
      while (!fits(*leg)) pieces *= 2;
      lanes_in_piece_.clear();
      for (; leg != active.end() && fits(*leg); ++leg) {
        for (std::size_t i = first_lanes_[*leg]; i < first_lanes_[*leg + 1]; ++i) lanes_in_piece_.push_back(&lanes_[i]);
      }
      for (std::size_t piece = 0; piece < pieces; ++piece) add_piece(panel, piece, pieces);
    }
  }

  void add_piece(const Panel& panel, std::size_t piece, std::size_t pieces) {
    const std::size_t lane = batch_.size++;
    const double share = 1 / static_cast<double>(pieces);
    const double width = share * panel.width;
    for (std::size_t i = 0; i < node_count; ++i) batch_.mu_squared[i][lane] = panel.mu_squared.c[i] * square(width);
    batch_.offset[lane] = share * static_cast<double>(piece);
    batch_.share[lane] = share;
    batch_.width[lane] = width;
    lanes_by_piece_[lane] = lanes_in_piece_;
    batch_.modes[lane] = lanes_by_piece_[lane];
    if (batch_.size == lane_count) flush();
  }

  void flush() {
    cross_pieces(batch_);
    batch_.size = 0;
    if (++batches_ % batches_between_polls == 0) work_.poll();
  }

  PieceBatch batch_;
  const MassProfile& profile_;
  std::span<const Leg> legs_;
  const Work& work_;
  std::vector<WaveLanes> lanes_;
  std::vector<std::size_t> first_lanes_;
  std::vector<WaveLanes*> lanes_in_piece_;
  std::array<std::vector<WaveLanes*>, lane_count> lanes_by_piece_;
  std::size_t batches_ = 0;
};

}  // namespace

void advance_by_propagator(const MassProfile& profile, std::span<const Leg> legs, const ModeOptions& options) {
  Sweep(profile, legs, options.work).run();
}

}  // namespace gwscan
