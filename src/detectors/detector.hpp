#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

#include "core/log_curve.hpp"

namespace gwscan {

struct Band {
  double from_hz;
  double to_hz;
};

/// How long, and with how many instruments, a detector looks.
struct Observation {
  double count = 1;  ///< n_det: 1 for an auto-correlation, 2 for a cross-correlation.
  double years = 1;
};

struct Detection {
  double snr = not_a_number;
  double margin = not_a_number;  ///< The largest ratio of the spectrum to the sensitivity.
};

/// Omega h^2 of the strain noise S, in 1/Hz.
double noise_omega_h2(double frequency_hz, double strain_noise);

/// SNR^2 = n_det T times the integral of (Omega / Omega_n)^2 over the frequency.
class Detector {
 public:
  /// The SNR^2 of a spectrum is the sum of weight * (Omega h^2)^2 over the nodes.
  struct Node {
    double log_hz;
    double weight;
    double log_sensitivity;
  };

  /// From a smooth strain noise S(frequency), in 1/Hz.
  Detector(double (*strain_noise)(double), Band band, Observation observation);
  /// From Omega_n h^2, which may have narrow lines and gaps.
  Detector(const LogCurve& noise, Observation observation);

  /// `omega_h2` is against the frequency in Hz. Where it has no value, there is no signal.
  [[nodiscard]] Detection detect(const LogCurve& omega_h2) const;

  /// The power-law-integrated curve: the envelope of the power laws whose SNR is 1.
  [[nodiscard]] LogCurve sensitivity() const;
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

 private:
  void place_nodes(double log_from, double log_to);
  void find_envelope();

  std::vector<Node> nodes_;
  double step_ = 0;
};

/// As in snr_NAME. Archives store these columns.
inline constexpr auto detector_keys =
    std::to_array<std::string_view>({"lisa", "taiji", "decigo", "bbo", "et", "ce", "aligo", "aplus", "ska", "ipta"});
inline constexpr std::size_t detector_count = detector_keys.size();

/// The built-in detectors see nothing outside these.
inline constexpr std::array<Band, 2> detector_bands{{{1.58e-9, 8.3e-7}, {1e-5, 1e4}}};

/// `index` is into `detector_keys`.
const Detector& built_in_detector(std::size_t index);
/// The same with another observing time. Throws InputError.
Detector built_in_detector(std::size_t index, double years);
std::string_view detector_title(std::size_t index);

/// What each built-in detector makes of today's spectrum.
std::array<Detection, detector_count> detect(const LogCurve& omega_today_h2);

}  // namespace gwscan
