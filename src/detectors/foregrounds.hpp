#pragma once

#include <functional>
#include <vector>

namespace gwscan {

struct Band {
  double from_hz;
  double to_hz;
};

inline constexpr double highest_pulsar_hz = 5e-6;  ///< A band that ends below this is that of a pulsar array.

/// The astrophysical backgrounds that a detector sees beside ours. Their shapes count as known, and their amplitudes
/// as known to 100%.
struct Foregrounds {
  std::vector<std::function<double(double frequency_hz)>> omega_h2 = {};
  double as_noise = 1;  ///< What their sum counts beside the detector's own noise.

  [[nodiscard]] double noise_at(double frequency_hz) const;
};

/// Those of a detector with this band, of which `stellar_share` of the stellar binaries is left unsubtracted.
Foregrounds foregrounds_in(Band band, double stellar_share, double years);

}  // namespace gwscan
