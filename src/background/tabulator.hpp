#pragma once

#include <array>
#include <optional>

#include "background/segment.hpp"
#include "gwscan/ode/integrator.hpp"

namespace gwscan {

using BackgroundState = std::array<double, 4>;

/// Equations for the background, in an integration variable of their choice.
class BackgroundSystem : public OdeSystem {
 public:
  /// Fills in one node of a segment of this width.
  virtual void describe(double variable, const double* state, double width, std::size_t node, Segment& segment) = 0;
  /// Solves for all the nodes at once by iteration, and moves `state` to the end. False if that does not converge.
  virtual bool collocate(double from, double width, BackgroundState& state, Segment& segment) = 0;
  /// What else than mu^2 a polynomial must follow: its error on the segment, as a share of what is allowed.
  [[nodiscard]] virtual double own_error(const Segment& /*segment*/) const { return 0; }
};

/// How a stage is to be integrated.
struct Integration {
  const Precision& precision;
  const Work& work;
  bool collocation;
};

/// Cuts a solution into segments, each as long as a polynomial of mu^2 can follow.
class Tabulator {
 public:
  Tabulator(BackgroundSystem& system, const Integration& integration, double position, const BackgroundState& state);

  struct Bounds {
    double max_width;
    double limit = infinity;  ///< The segment ends here, or well before.
    bool blind = false;       ///< CVODE may not look beyond the segment, where it could step over something.
  };
  /// Throws Unsolvable.
  const Segment& next(const Bounds& bounds);

  [[nodiscard]] double position() const { return position_; }
  [[nodiscard]] const BackgroundState& state() const { return state_; }
  /// For a change of variables.
  void set_state(const BackgroundState& state);

 private:
  /// Fills the segment, and returns its error as a share of the target.
  double sample(double end, bool blind);
  bool integrate_to(double end, bool blind);
  void poll_within_segment();

  BackgroundSystem& system_;
  const Work& work_;
  Work segment_work_;
  int polls_in_segment_ = 0;
  double target_;
  std::optional<Integrator> integrator_;
  bool fresh_ = true;  ///< The integrator must start anew.
  bool blind_ = false;
  std::size_t samples_ = 0;
  double position_;
  double width_ = infinity;
  BackgroundState state_;
  BackgroundState end_state_{};
  Segment segment_;
};

}  // namespace gwscan
