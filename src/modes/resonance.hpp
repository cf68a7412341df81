#pragma once

#include <memory>
#include <vector>

#include "gwscan/background/harmonics.hpp"
#include "gwscan/modes/wave.hpp"
#include "modes/oscillatory.hpp"

namespace gwscan {

/// What the averaged-out oscillations add to a mode. The harmonics must outlive it.
class Resonances {
 public:
  /// `error` is what the approximations may add to the gain of one resonance, as a share of it.
  Resonances(const Harmonics& harmonics, double error);

  /// What they add to beta / alpha, in the basis that is real at `eta`: the sum over harmonics of the integral of
  /// W a^2 E v_j e^(i psi) / 2ik, with psi = j theta less twice the mode's phase. Parts below `negligible` may be left
  /// out.
  Complex gain(double k, double eta, double negligible);

  /// W a^2 E v_j d(eta)/dx on one stretch.
  using Weight = ComplexPolynomial;
  /// Worked out when it is first needed. `harmonic` is j - 1.
  const Weight& weight(std::size_t stretch, std::size_t harmonic);
  /// A bound on it.
  [[nodiscard]] double largest_weight(std::size_t stretch, std::size_t harmonic);

  /// A range of k.
  struct Band {
    double low;
    double high;
    [[nodiscard]] bool holds(double k) const { return low <= k && k <= high; }
  };
  /// The modes that come near a harmonic on one stretch, on any up to it, and on any from it on. For all others the
  /// phase turns fast.
  struct Bands {
    Band own;
    Band so_far;
    Band from_here;
  };
  /// By stretch.
  const std::vector<Bands>& bands(std::size_t harmonic);

  /// The values of fixed::fast_widths and fixed::narrow_chirp that keep the allowed error.
  [[nodiscard]] double fast_widths() const { return fast_widths_; }
  [[nodiscard]] double narrow_chirp() const;

 private:
  [[nodiscard]] double mass_phase(double eta) const;

  const Harmonics& harmonics_;
  double coarseness_;
  double fast_widths_;
  std::vector<std::vector<Bands>> bands_;
  std::vector<std::unique_ptr<const Weight>> weights_;
  std::vector<double> bounds_;
};

}  // namespace gwscan
