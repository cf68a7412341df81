#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "detectors/sensitivity.hpp"
#include "gwscan/spectrum/thermal.hpp"
#include "scan/schema.hpp"

namespace gwscan {

/// The history that turns a stored point's f into today's Omega. Empty if it has no gravitons, or is not solved.
std::optional<ThermalHistory> thermal_history_of(const Schema& schema, const PointRow& point);

/// The same from the point's columns. Without `g_star` it has the Standard Model's g(T).
std::optional<ThermalHistory> thermal_history_of(const Observables& point, std::optional<double> g_star);

/// Today's Omega h^2 at any frequency among the modes. It interpolates f, since the late transfer bends between them.
std::function<double(double)> omega_today_between(const Schema& schema, const PointRow& point,
                                                  std::span<const Mode> modes);

/// Why a value may be off by more than 2%.
enum class Doubt : std::uint8_t {
  none,
  sparse,     ///< The stored modes lie too far apart.
  uncovered,  ///< They cover too little.
  wiggles,    ///< It comes from the point's curve above k_ref, which follows the wiggles only roughly.
};

struct Estimate {
  double value = not_a_number;
  Doubt doubt = Doubt::none;
};

/// Today's spectrum as far as an archive tells, with what it takes to judge how far that is.
class StoredSpectrum {
 public:
  /// From a point's own curves, whatever k the scan holds.
  StoredSpectrum(const TodaySpectrum& curves, double frequency_ref_hz);
  /// With the primordial part from its modes.
  StoredSpectrum(std::span<const Mode> modes, const ThermalHistory& thermal, TodaySpectrum curves = {});

  /// The SNR and Omega have no value if the modes leave them in doubt. A margin has one wherever the modes meet the
  /// curve.
  [[nodiscard]] Estimate snr(const Sensitivity& sensitivity) const;
  [[nodiscard]] Estimate margin(const Sensitivity& sensitivity) const;
  [[nodiscard]] Estimate omega_h2(double frequency_hz) const;
  [[nodiscard]] const LogCurve& total() const { return likely_; }

 private:
  template <typename Measure>
  [[nodiscard]] Estimate estimate(const Measure& measure) const;

  LogCurve likely_;
  bool empty_ = false;
  std::vector<std::pair<Doubt, LogCurve>> rivals_;  ///< What the spectrum may also be, and the doubt if that matters.
};

}  // namespace gwscan
