#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <optional>

#include "gwscan/background/background.hpp"
#include "gwscan/ode/integrator.hpp"

namespace gwscan {

/// The background at the Chebyshev nodes of one interval of the integration variable.
struct Stretch {
  std::array<Epoch, node_count> epochs;  ///< Their eta counts from the first.
  Nodes a{};
  Nodes time_rate{};  ///< dt/dx.
  Nodes eta_share{};  ///< The nodes' places in the panel.
  Panel panel;        ///< Its start is set once the end of inflation is known.

  using Quantity = std::function<double(const Epoch&)>;
  [[nodiscard]] Polynomial fit(const Quantity& quantity) const;
  [[nodiscard]] Epoch at(double x) const;

  /// The first instant at which `quantity` falls through zero.
  template <typename Function>
  [[nodiscard]] std::optional<Epoch> first_fall(const Function& quantity) const {
    for (std::size_t i = 1; i < node_count; ++i) {
      if (quantity(epochs[i - 1]) > 0 && quantity(epochs[i]) <= 0) return zero_before(i, quantity);
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] Epoch zero_before(std::size_t node, const Quantity& quantity) const;
};

using BackgroundState = std::array<double, 4>;

/// However little radiation there is, its error stays a small share of it. Otherwise rounding noise could grow into
/// a spurious bath, which an inflaton with n >= 3 would never dilute.
inline double radiation_error(double radiation, double otherwise) {
  return std::min(otherwise, 1e-5 * std::abs(radiation) + 1e-300);
}

/// Equations for the background, in an integration variable of their choice.
class BackgroundSystem : public OdeSystem {
 public:
  [[nodiscard]] virtual Epoch epoch(double variable, const double* state) const = 0;
  /// dt/d(variable).
  [[nodiscard]] virtual double time_rate(double variable) const = 0;
};

/// Cuts a solution into stretches, each as long as a polynomial of mu^2 can follow.
class Tabulator {
 public:
  struct Start {
    double variable;
    BackgroundState state;
    double width;
    double max_step = 0;
  };
  Tabulator(BackgroundSystem& system, const Start& start, const Precision& precision, const Work& work);

  /// The next stretch. It ends at `limit` or well before it, and is no wider than `max_width`.
  const Stretch& next(double limit, double max_width = infinity);
  [[nodiscard]] double position() const { return position_; }

 private:
  /// Fills the stretch, and returns its error as a share of the target.
  double sample(double end);

  BackgroundSystem& system_;
  Integrator integrator_;
  Integrator::Limits limits_;
  double target_;
  double position_;
  double width_;

  BackgroundState state_;
  BackgroundState end_state_{};
  Stretch stretch_;
};

}  // namespace gwscan
