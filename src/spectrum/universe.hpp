#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "gwscan/background/background.hpp"
#include "gwscan/spectrum/spectrum.hpp"
#include "modes/scalar_spectrum.hpp"

namespace gwscan {

/// One solved background, with m = 1, and the modes on it. Nothing here depends on lambda.
class Universe {
 public:
  Universe(Background background, const BackgroundOptions& options, const Settings& settings, Work work);

  [[nodiscard]] const BackgroundOptions& options() const { return options_; }
  [[nodiscard]] const Background& background() const { return background_; }

  /// For gravitons or a spectator of this mass, at ascending k/k_ref. Asking for the same again costs nothing.
  const std::vector<Occupation>& occupations(const std::vector<double>& k_over_kref, double mass);
  [[nodiscard]] std::size_t modes_solved() const { return modes_solved_; }

  /// Gravitons at about 1%, by the propagator whatever the settings say.
  [[nodiscard]] std::vector<Occupation> survey(const std::vector<double>& k_over_kref) const;

  [[nodiscard]] const Work& work() const { return work_; }
  [[nodiscard]] const Precision& precision() const { return precision_; }
  [[nodiscard]] const ScalarSpectrum& scalars() const { return scalars_; }
  /// The primordial tensor power over m^2. Throws Unsolvable.
  [[nodiscard]] Tilts tensors(double k_over_kref) const;

  /// The highest k/k_ref with a signal, or where the decay has cut Omega by five orders of magnitude.
  [[nodiscard]] double tail_end() const;
  /// The k/k_ref that re-enters the horizon at reheating, or when the inflaton turns into fragments.
  [[nodiscard]] double knee() const;
  /// The epoch of reheating; the last one, if the solution was stopped before it.
  [[nodiscard]] const Epoch& reheating() const;

  /// The automatic grid above the pivot.
  const std::vector<double>& grid(double lowest, std::size_t count);

  struct Survey {
    std::vector<double> k_over_kref;
    std::vector<Occupation> modes;
  };
  /// Enough of the spectrum to interpolate and integrate it. Up to `resolved`, in k/k_ref, it follows every wiggle.
  Survey whole_survey(double resolved);

  /// The graviton's |beta| at k below which an absolute error is enough.
  [[nodiscard]] double beta_floor(double k) const;

 private:
  [[nodiscard]] const ModeSolver& gravitons() const;
  [[nodiscard]] std::vector<double> wavenumbers(const std::vector<double>& k_over_kref) const;
  [[nodiscard]] std::vector<Occupation> solve_gravitons(const std::vector<double>& k, ModeOptions options) const;

  void flag_stalled(const std::vector<double>& k, std::vector<Occupation>& results) const;

  BackgroundOptions options_;
  Solver solver_;
  Precision precision_;
  Work work_;
  Background background_;
  mutable std::optional<ModeSolver> gravitons_;
  ScalarSpectrum scalars_;
  std::map<std::pair<double, std::vector<double>>, std::vector<Occupation>> solved_;
  mutable std::optional<double> tail_end_;
  std::vector<double> grid_;
  double grid_lowest_ = 0;
  std::optional<Survey> whole_survey_;
  std::size_t modes_solved_ = 0;
  std::size_t modes_held_ = 0;
};

}  // namespace gwscan
