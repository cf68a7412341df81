#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/log_curve.hpp"
#include "detectors/foregrounds.hpp"

namespace gwscan {

/// How long, and with how many instruments, a detector looks.
struct Observation {
  double count = 1;  ///< n_det: 1 for an auto-correlation, 2 for a cross-correlation.
  double years = 1;
  Foregrounds foregrounds = {};
};

/// What the user asks of the built-in detectors, in place of their usual time and a clean sky.
struct Viewing {
  std::optional<double> years = {};
  std::optional<double> stellar_share =
      {};  ///< With foregrounds: the share of stellar binaries that is left unsubtracted.

  [[nodiscard]] bool is_usual() const { return !years && !stellar_share; }
};

struct Detection {
  double snr = not_a_number;
  double margin = not_a_number;  ///< The largest ratio of the spectrum to the sensitivity.
};

/// Omega h^2 of the strain noise S, in 1/Hz.
double noise_omega_h2(double frequency_hz, double strain_noise);

/// SNR^2 = n_det T times the integral of (Omega / Omega_n)^2 over the frequency. Foregrounds add to the noise,
/// and the part of the signal that their amplitudes could mimic is taken away.
class Detector {
 public:
  /// The SNR^2 of a spectrum is the sum of weight * (Omega h^2)^2 over the nodes.
  struct Node {
    double log_hz;
    double weight;
    double log_sensitivity;
  };

  /// From a smooth strain noise S(frequency), in 1/Hz.
  Detector(double (*strain_noise)(double), Band band, const Observation& observation);
  /// From Omega_n h^2, which may have narrow lines and gaps.
  Detector(const LogCurve& noise, const Observation& observation);

  /// `omega_h2` is against the frequency in Hz. Where it has no value, there is no signal.
  [[nodiscard]] Detection detect(const LogCurve& omega_h2) const;

  /// How well it could tell two spectra apart.
  [[nodiscard]] double snr_of_difference(const LogCurve& a, const LogCurve& b) const;

  /// The power-law-integrated curve: the envelope of the power laws whose SNR is 1.
  [[nodiscard]] LogCurve sensitivity() const;
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

 private:
  void place_nodes(double log_from, double log_to);
  void add_templates(const Foregrounds& foregrounds);
  [[nodiscard]] double product(std::span<const double> a, std::span<const double> b) const;
  /// Of Omega h^2 at the nodes.
  [[nodiscard]] double snr_squared(std::span<const double> omega_h2) const;
  void find_envelope();

  std::vector<Node> nodes_;
  double step_ = 0;
  std::vector<std::vector<double>>
      templates_;  ///< The foregrounds at the nodes, combined so that each can be taken away alone.
};

/// As in snr_NAME. Archives store these columns.
inline constexpr auto detector_keys =
    std::to_array<std::string_view>({"lisa", "taiji", "decigo", "bbo", "et", "ce", "aligo", "aplus", "ska", "ipta"});
inline constexpr std::size_t detector_count = detector_keys.size();

/// The built-in detectors see nothing outside these.
inline constexpr std::array<Band, 2> detector_bands{{{1.58e-9, 8.3e-7}, {1e-5, 1e4}}};

/// `index` is into `detector_keys`.
const Detector& built_in_detector(std::size_t index);
/// Throws InputError.
Detector built_in_detector(std::size_t index, const Viewing& viewing);
std::string_view detector_title(std::size_t index);

/// What each built-in detector makes of today's spectrum.
std::array<Detection, detector_count> detect(const LogCurve& omega_today_h2);

}  // namespace gwscan
