#pragma once

#include <optional>
#include <vector>

#include "background/slope_sampler.hpp"
#include "gwscan/background/background.hpp"

namespace gwscan {

/// Where the field is to start, at its slow-roll speed.
struct StartPlan {
  long double phi = 0;
  bool highest = false;  ///< There is no place further up.
  bool given = false;    ///< It is the ceiling itself.
  bool unclear = false;  ///< A dip further up may trap a field that comes from there.
};

/// What slow roll says of a potential, to a factor of a few and at almost no cost. It serves first guesses.
struct SlowRollSketch {
  double end_energy = 0;                         ///< V as inflation ends. Without a well, V at the start.
  double end_field = not_a_number;               ///< Only with a well.
  std::optional<double> power_over_lambda = {};  ///< Of P_zeta, 55 e-folds earlier.
};

/// `start` is the user's phi_start. Throws Unsolvable.
SlowRollSketch sketch_slow_roll(const OrientedPotential& potential, std::optional<double> start);

/// A cusp, or the edge of a logarithm or a root. No integrator gets past it.
struct Singularity {
  long double phi;    ///< A moment before it.
  bool reaches_zero;  ///< Whether V does so there.
};

/// Climbs a potential from the end of inflation, for a start that one further up would not change.
///
/// A slow-roll count of e-folds diverges on a flat spot that the real field coasts through. So the count here takes a
/// speed that the field cannot exceed: that of slow roll, or that of a field that comes down against less friction.
class StartSearch {
 public:
  /// `start` and `stop` are in the potential's field. Throws Unsolvable.
  StartSearch(const OrientedPotential& potential, const DecayRate& rate, std::optional<long double> start,
              std::optional<long double> stop);

  /// A start from which aH grows by at least exp(`efolds`), if there is one. With a `ceiling`, from which the field is
  /// known to come, it is that or an equivalent one. Throws Unsolvable.
  StartPlan plan(double efolds, std::optional<long double> ceiling);

  /// The start of a flat spot's own inflation, if the plan's lies beyond ground too steep to inflate on.
  [[nodiscard]] const std::optional<StartPlan>& own_start() const { return own_start_; }
  /// Where the slope of V grows without bound, if the way down ends at such a place.
  [[nodiscard]] std::optional<Singularity> singularity() const;

  /// Below this field, inflation cannot begin again.
  [[nodiscard]] double flat_end() const;
  /// Whether a field here has too little energy for a hill on its way down.
  [[nodiscard]] bool bars(const Epoch& epoch) const;

 private:
  struct Step : SlopeSample {
    double speed;       ///< Of slow roll, in an e-fold.
    double drag;        ///< (3H + Gamma)/H.
    double most_speed;  ///< The bound on the real speed,
    double gained;      ///< and the ln aH that it leaves until the end.
  };

  void add(const SlopeSample& sample);
  void climb(long double limit, double negligible);
  void count(std::size_t size);
  [[nodiscard]] bool calm(std::size_t index) const;
  [[nodiscard]] std::size_t first_calm(double efolds, std::size_t size) const;
  [[nodiscard]] std::size_t search(double efolds);
  [[nodiscard]] StartPlan at(std::size_t index, double efolds) const;
  [[nodiscard]] StartPlan below(long double ceiling, double efolds);
  [[nodiscard]] StartPlan highest_start() const;
  [[nodiscard]] std::optional<StartPlan> own_start_below(std::size_t limit, double efolds) const;
  void require_digits(long double start) const;

  const OrientedPotential& potential_;
  DecayRate rate_;
  SlopeSampler sampler_;
  std::vector<Step> steps_;
  double top_ = 0;
  bool ended_ = false;
  bool broken_ = false;  ///< It ended where V is not finite.
  std::optional<StartPlan> own_start_;
};

}  // namespace gwscan
