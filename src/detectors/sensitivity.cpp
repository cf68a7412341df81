#include "detectors/sensitivity.hpp"

#include <cmath>

namespace gwscan {

Detection Sensitivity::detect(const LogCurve& omega_h2) const {
  if (detector) return detector->detect(omega_h2);
  double log_margin = -infinity;
  for (const LogCurve::Sample& own : curve.samples())
    log_margin = std::fmax(log_margin, omega_h2.log_at(own.log_x) - own.log_y);
  for (const LogCurve::Sample& signal : omega_h2.samples())
    log_margin = std::fmax(log_margin, signal.log_y - curve.log_at(signal.log_x));
  return {.margin = std::exp(log_margin)};
}

Sensitivity built_in_sensitivity(std::size_t index, const Viewing& viewing) {
  const Detector detector = viewing.is_usual() ? built_in_detector(index) : built_in_detector(index, viewing);
  return {.name = std::string(detector_title(index)),
          .key = std::string(detector_keys.at(index)),
          .curve = detector.sensitivity(),
          .detector = detector,
          .built_in = true,
          .stored = viewing.is_usual()};
}

}  // namespace gwscan
