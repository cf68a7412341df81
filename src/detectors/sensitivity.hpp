#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/log_curve.hpp"
#include "detectors/detector.hpp"

namespace gwscan {

/// A built-in detector, or the user's own from a file.
struct Sensitivity {
  std::string name;                  ///< For a picture.
  std::string key;                   ///< As in margin_KEY.
  LogCurve curve;                    ///< The least Omega h^2 that it can see, against the frequency in Hz.
  std::optional<Detector> detector;  ///< Empty if only the curve is known, and so no SNR.
  bool built_in = false;
  std::string reading = {};  ///< How its file was read.
  std::vector<std::string> warnings = {};
  bool stored = false;  ///< An archive has its SNR and margin as columns.

  /// Where the spectrum has no value, there is no signal.
  [[nodiscard]] Detection detect(const LogCurve& omega_h2) const;
};

/// `index` is into `detector_keys`.
Sensitivity built_in_sensitivity(std::size_t index, const Viewing& viewing = {});

}  // namespace gwscan
