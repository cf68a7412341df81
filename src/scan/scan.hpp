#pragma once

#include <cstddef>
#include <vector>

#include "scan/extent.hpp"
#include "scan/model.hpp"

namespace gwscan {

/// A resolved config: all that decides the results.
class Scan : public Extent {
 public:
  /// `k_axis` has no key if each point gets its own grid of `automatic_modes`.
  Scan(std::vector<Model> models, Axis k_axis, std::size_t automatic_modes, const Settings& settings,
       std::size_t modes_per_task);

  [[nodiscard]] const std::vector<Model>& models() const { return models_; }
  [[nodiscard]] const Axis& k_axis() const { return k_axis_; }
  [[nodiscard]] const Wavenumbers& wavenumbers() const { return wavenumbers_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }

  [[nodiscard]] Point point(std::size_t index) const;
  /// The same scan, for the other solver.
  [[nodiscard]] Scan with_solver(Solver solver) const {
    Scan other = *this;
    other.settings_.solver = solver;
    return other;
  }

 private:
  std::vector<Model> models_;
  Axis k_axis_;
  Wavenumbers wavenumbers_;
  Settings settings_;
};

}  // namespace gwscan
