#pragma once

#include <functional>
#include <optional>
#include <span>

#include "scan/stored_spectrum.hpp"

namespace gwscan {

/// All that is known of one point's spectrum today. Its curves serve, unless it has none or its modes are finer where
/// that matters.
class KnownSpectrum {
 public:
  using Measure = std::function<Estimate(const StoredSpectrum&)>;
  /// It is called only if the modes are needed. They must outlive that call until the next.
  using Modes = std::function<std::span<const Mode>()>;

  /// `thermal` is empty if the point has no gravitons. `modes` gives none if the primordial waves do not count.
  KnownSpectrum(TodaySpectrum curves, const Observables& point, const std::optional<ThermalHistory>& thermal,
                Modes modes);
  /// The schema must outlive this.
  KnownSpectrum(const Schema& schema, const PointRow& point, Modes modes);

  /// NaN if the point has no gravitons, or lacks modes that are pending.
  Estimate estimate(const Measure& measure);
  /// How well a detector could tell this spectrum from another. NaN if it has no SNR for one of them.
  double snr_against(KnownSpectrum& other, const Sensitivity& sensitivity);
  /// Gives a mode at any frequency the further sources and the total.
  void fill(Mode& mode);

 private:
  /// Null if there is none.
  const StoredSpectrum* best_for(const Measure& measure);

  TodaySpectrum curves_;
  std::optional<ThermalHistory> thermal_;
  Modes modes_;
  std::optional<StoredSpectrum> from_curves_;
  std::optional<StoredSpectrum> from_modes_;
  std::optional<LogCurve> f_;
};

}  // namespace gwscan
