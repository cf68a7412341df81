#pragma once

#include <array>
#include <optional>

#include "gwscan/background/background.hpp"

namespace gwscan {

/// The background at the Chebyshev nodes of one interval of the integration variable, with its own x from 0 to 1.
struct Segment {
  std::array<Epoch, node_count> epochs;  ///< Their eta counts from the first.
  Nodes a{};
  Nodes time_rate{};  ///< dt/dx.
  Nodes slope{};      ///< V', where the field itself is followed.
  Nodes eta_share{};  ///< The nodes' places in the panel.
  Panel panel;        ///< Its start is set by the recorder.

  template <typename Quantity>
  [[nodiscard]] Nodes of(const Quantity& quantity) const {
    return at_nodes([&](std::size_t i) { return std::invoke(quantity, epochs[i]); });
  }

  /// Works out the conformal time and the panel from the rest.
  void complete();
  [[nodiscard]] Epoch at(double x) const;
  /// The part before `x`.
  [[nodiscard]] Segment until(double x) const;
};

/// The first x at which a polynomial falls through zero, even if it dips below only between two nodes.
std::optional<double> first_fall(const Nodes& values);

/// Whether the density is about to underflow, or the square of a to overflow.
inline bool leaves_range_of_doubles(const Epoch& epoch) { return epoch.rho_phi < 1e-260 || epoch.log_a > 230; }

/// The status of a reheating that has got so far, with `segment` as its last, and has not finished.
inline Status unfinished_reheating(const Segment& segment) {
  const auto share = [](const Epoch& epoch) { return epoch.rho_r / epoch.rho_phi; };
  constexpr double least_gain = 1e-3;  // In an e-fold. Less may be the rounding of a ratio that is constant.
  const Epoch& first = segment.epochs.front();
  const Epoch& last = segment.epochs.back();
  return std::log(share(last) / share(first)) > least_gain * (last.log_a - first.log_a) ? Status::reheating_too_long
                                                                                        : Status::reheating_never_ends;
}

/// ln(aH).
inline double log_horizon(const Epoch& epoch) { return epoch.log_a + std::log(epoch.hubble); }

}  // namespace gwscan
