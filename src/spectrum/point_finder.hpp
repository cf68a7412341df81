#pragma once

#include <array>
#include <memory>
#include <optional>

#include "background/solver.hpp"
#include "spectrum/search.hpp"

namespace gwscan {

/// No decay rate gives so high a temperature.
class TooHot : public Unsolvable {
 public:
  explicit TooHot(double hottest) : Unsolvable(Status::no_solution), hottest_gev(hottest) {}
  double hottest_gev;
};

/// The way a point's background is to be solved, but for its decay rate. Throws Unsolvable.
BackgroundOptions history_of(const Physics& physics, const Potential& potential);
WellChoice well_choice_of(const Physics& physics);

/// Finds the lambda and Gamma of a point. It keeps the last universe, and solves a new one only when it must.
class PointFinder {
 public:
  PointFinder(Inflaton inflaton, const Settings& settings, Work work);

  /// The background covers the pivot and the lowest of `wavenumbers`, if it can. Throws Unsolvable.
  ScaledUniverse find(const Physics& physics, const Wavenumbers& wavenumbers);

  [[nodiscard]] std::size_t backgrounds_solved() const { return backgrounds_solved_; }

 private:
  /// One potential, solved to the usual depth in k and to the greatest.
  struct Shape {
    WellChoice choice;
    double lambda;  ///< Zero if the potential is proportional to it.
    std::shared_ptr<const Potential> potential = {};
    Status failure = Status::ok;
    std::array<std::optional<BackgroundSolver>, 2> solvers = {};
    std::array<std::shared_ptr<Universe>, 2> kept = {};
    std::optional<std::pair<BackgroundOptions, Status>> last_failure = {};
  };

  void choose_shape(double lambda);
  std::shared_ptr<Universe> universe(double gamma_over_m, bool deep);
  /// Without a lambda, that which gives the point's a_s.
  ScaledUniverse at(std::optional<double> lambda, double gamma_over_m);
  ScaledUniverse with_decay(std::optional<double> lambda);
  ScaledUniverse with_outcome(std::optional<double> lambda);
  [[nodiscard]] double miss_of(const ScaledUniverse& point) const;
  void climb_ladder(Search& search);
  ScaledUniverse with_any_shape();

  Inflaton inflaton_;
  Settings settings_;
  Work work_;
  Precision precision_;
  const Physics* physics_ = nullptr;
  const Wavenumbers* wavenumbers_ = nullptr;
  std::optional<Shape> shape_;
  BackgroundOptions history_;
  double typical_w_ = 0;              ///< Between inflation and reheating.
  std::optional<double> last_gamma_;  ///< Of the last search for this point.
  std::size_t backgrounds_solved_ = 0;
};

}  // namespace gwscan
