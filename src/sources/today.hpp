#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "core/log_curve.hpp"
#include "gwscan/core/records.hpp"
#include "gwscan/spectrum/thermal.hpp"

namespace gwscan {

/// The waves that the expansion makes from the vacuum.
inline constexpr std::string_view primordial_source = "primordial";

/// A point's spectrum as it is today: Omega h^2 against the frequency in Hz, for each source of waves. A source is
/// known where its curve has a value. Delta N_eff, the SNRs, queries, plots and Python all ask this.
class TodaySpectrum {
 public:
  TodaySpectrum() = default;
  explicit TodaySpectrum(std::span<const SourceCurve> stored);

  /// Adds a source, or replaces its curve. The name must outlive this.
  void set(std::string_view source, LogCurve curve);
  /// It has no samples if the source is not there.
  [[nodiscard]] const LogCurve& of(std::string_view source) const;
  [[nodiscard]] bool empty() const { return parts_.empty(); }
  /// The sum of what is known.
  [[nodiscard]] LogCurve total() const;
  /// Gives a mode the value of each further source at its frequency, and the total with `primordial_h2`, which may be
  /// NaN.
  void fill(Mode& mode, double primordial_h2) const;
  /// The energy of all the waves from the CMB's pivot up, in neutrino species.
  [[nodiscard]] double delta_neff() const;

 private:
  struct Part {
    std::string_view source;
    LogCurve curve;
  };
  std::vector<Part> parts_;
};

/// Today's Omega h^2 of gravitons, from their occupation `f` against the frequency. The late transfer bends between
/// the samples of f, so it is applied at finer steps.
LogCurve omega_today(const LogCurve& f, const ThermalHistory& thermal);

}  // namespace gwscan
