#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "gwscan/background/background.hpp"
#include "gwscan/spectrum/spectrum.hpp"

namespace gwscan {

/// One solved background, with m = 1, and the modes on it. Nothing here depends on lambda.
class Universe {
 public:
  struct Key {
    double gamma_over_m;
    double read_off_gamma_t;
    double lowest_k;
    double lambda;  ///< Zero if the potential is proportional to it.
    bool averaging;
    bool operator==(const Key&) const = default;
  };

  /// Throws Unsolvable.
  Universe(const Potential& potential, const Key& key, const Settings& settings, const Work& work);

  [[nodiscard]] const Key& key() const { return key_; }
  [[nodiscard]] const Background& background() const { return background_; }
  [[nodiscard]] const FieldFrame& frame() const { return frame_; }

  /// For gravitons or a spectator of this mass, at ascending k/k_ref. Asking for the same again costs nothing.
  const std::vector<Occupation>& occupations(const std::vector<double>& k_over_kref, double mass);
  [[nodiscard]] std::size_t modes_solved() const { return modes_solved_; }

  /// Gravitons at about 1%, by the propagator whatever the settings say.
  [[nodiscard]] std::vector<Occupation> survey(const std::vector<double>& k_over_kref) const;

  struct Primordial {
    double a_s;  ///< Over m^2.
    double n_s;
    double r;
  };
  /// From the exact scalar and tensor mode equations. Throws Unsolvable.
  [[nodiscard]] Primordial primordial(double k_over_kref) const;

  /// The k/k_ref that re-enters the horizon at reheating.
  [[nodiscard]] double knee() const;
  /// The epoch of reheating; the last one, if the solution was stopped before it.
  [[nodiscard]] const Epoch& reheating() const;

  /// The automatic grid above the pivot. It is worked out once, so every call must ask for the same.
  const std::vector<double>& grid(double lowest, std::size_t count);

  struct Survey {
    std::vector<double> k_over_kref;
    std::vector<Occupation> modes;
  };
  /// Enough of the spectrum to integrate it.
  const Survey& whole_survey();

  /// The graviton's |beta| at k below which an absolute error is enough.
  [[nodiscard]] double beta_floor(double k) const;

 private:
  [[nodiscard]] std::vector<double> wavenumbers(const std::vector<double>& k_over_kref) const;
  void flag_stalled(const std::vector<double>& k, std::vector<Occupation>& results) const;

  Key key_;
  Solver solver_;
  Precision precision_;
  Work work_;
  FieldFrame frame_;
  Background background_;
  ModeSolver gravitons_;
  ModeSolver scalars_;
  std::map<std::pair<double, std::vector<double>>, std::vector<Occupation>> solved_;
  std::optional<std::vector<double>> grid_;
  std::optional<Survey> whole_survey_;
  std::size_t modes_solved_ = 0;
  std::size_t modes_held_ = 0;
};

}  // namespace gwscan
