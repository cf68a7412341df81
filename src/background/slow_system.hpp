#pragma once

#include <functional>
#include <optional>

#include "background/oscillation_average.hpp"
#include "background/tabulator.hpp"

namespace gwscan {

/// An inflaton without oscillations: their average, or a fluid. Its energy is a given function of the variable s, which
/// rises as that falls. So a rate that grows without bound is as smooth as any.
class SmoothInflaton {
 public:
  struct State {
    double energy;
    double fall;  ///< -d ln E / ds.
    double amplitude;
    Orbit orbit;  ///< Its `kinetic` is 1 + w.
  };
  virtual ~SmoothInflaton() = default;
  [[nodiscard]] virtual State at(double s) const = 0;
};

/// dE/dt = -(3H + Gamma)(1 + w) E, and the radiation that it feeds. The state is rho_r/E, ln a, t and a spare number.
class SlowSystem final : public BackgroundSystem {
 public:
  /// The inflaton must outlive the system.
  SlowSystem(const SmoothInflaton& inflaton, const DecayRate& rate, double rtol)
      : inflaton_(inflaton), rate_(rate), rtol_(rtol) {}

  [[nodiscard]] BackgroundState state_of(double s, const Epoch& epoch);
  /// Empty for a fluid, and where friction is too weak to matter within an oscillation.
  [[nodiscard]] std::optional<OscillationAverage> oscillations(const SmoothInflaton::State& here, double ratio) const;
  /// The widest segment from here.
  [[nodiscard]] double max_width(double s, const BackgroundState& state) const;

  void rates(double s, const double* state, double* rates) noexcept override;
  void allowed_errors(const double* state, double* errors) noexcept override;
  void describe(double s, const double* state, double width, std::size_t node, Segment& segment) override;
  bool collocate(double from, double width, BackgroundState& state, Segment& segment) override;

 private:
  struct Local : SmoothInflaton::State {
    double gamma;
    Corrections corrections = {};
  };
  [[nodiscard]] Local local(double s) const;
  [[nodiscard]] Local corrected(Local here, double ratio) const;
  static BackgroundState rates_at(const Local& here, double ratio);
  static void describe(const Local& here, const double* state, double width, std::size_t node, Segment& segment);

  const SmoothInflaton& inflaton_;
  DecayRate rate_;
  double rtol_;
  double least_ratio_ = 0;  ///< Sizes against which errors count while the state's own are zero.
  double least_time_ = 0;
};

/// Gives each segment to `take`, until the radiation has all but a trace of the energy. Throws Unsolvable.
void run_to_the_end(SlowSystem& system, Tabulator& tabulator, const BackgroundOptions& options,
                    const Precision& precision, const std::function<void(const Segment&)>& take);

}  // namespace gwscan
