#pragma once

#include <memory>
#include <optional>
#include <tuple>
#include <utility>

#include "background/solver.hpp"
#include "core/cache.hpp"
#include "ode/search.hpp"
#include "spectrum/decay_target.hpp"
#include "spectrum/scaled_universe.hpp"

namespace gwscan {

/// The way a point's background is to be solved, but for its decay rate. Throws Unsolvable.
BackgroundOptions history_of(const Physics& physics, const Potential& potential);
WellChoice well_choice_of(const Physics& physics);

/// Finds the lambda and Gamma of a point. It keeps the last universes, and solves a new one only when it must.
class PointFinder {
 public:
  PointFinder(Inflaton inflaton, const Settings& settings, Work work);

  /// The background covers the pivot and the lowest of `wavenumbers`, if it can. Throws Unsolvable.
  ScaledUniverse find(const Physics& physics, const Wavenumbers& wavenumbers);

  [[nodiscard]] std::size_t backgrounds_solved() const { return backgrounds_solved_; }

 private:
  /// What is being looked for.
  struct Request {
    const Physics& physics;
    const Wavenumbers& wavenumbers;
    std::optional<double> lambda;            ///< Empty for the one that gives a_s, where V is proportional to it.
    std::optional<double> nearby_rate = {};  ///< The `field_gamma` of the last trial of a search.
  };

  /// V / lambda, for one lambda or for all.
  struct Shape {
    std::shared_ptr<const Potential> potential;
    BackgroundSolver solver;
  };

  /// Zero if all lambdas give the same shape.
  [[nodiscard]] double shape_key(const Request& request) const;
  Shape& shape(const Request& request);
  std::shared_ptr<Universe> universe(const Request& request, double gamma_over_m, double lowest_k);
  ScaledUniverse at(const Request& request, double gamma_over_m);
  /// The nearest that there is. `guess` is a Gamma/m that has served a similar request.
  Found<ScaledUniverse> find_decay(const Request& request, std::optional<double> guess);
  Found<ScaledUniverse> find_lambda_and_decay(Request request, double guess);
  [[nodiscard]] ScaledUniverse scaled(const Request& request, const std::shared_ptr<Universe>& solved) const;
  [[nodiscard]] ScaledUniverse fragmented(const Request& request, const ScaledUniverse& whole) const;

  Inflaton inflaton_;
  Settings settings_;
  Work work_;
  Precision precision_;
  Cache<std::pair<double, WellChoice>, Shape> shapes_{1};
  /// A point may need two depths.
  Cache<std::tuple<double, BackgroundOptions, std::optional<double>>, std::shared_ptr<Universe>> universes_{2};
  std::size_t backgrounds_solved_ = 0;
};

}  // namespace gwscan
