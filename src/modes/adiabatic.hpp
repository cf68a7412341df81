#pragma once

#include "gwscan/core/mass_profile.hpp"
#include "gwscan/modes/wave.hpp"

namespace gwscan {

/// chi = alpha chi_+ + beta chi_+^*, where chi_+ is the vacuum and is real at this instant.
struct Bogoliubov {
  Complex alpha = 1;
  Complex beta = 0;
};

/// The positive-frequency solution at one instant.
class Vacuum {
 public:
  /// A plane wave, which is exact where mu^2 vanishes.
  Vacuum() = default;
  /// The WKB series in 1/k to seventh order, at the panel's start. Needs k^2 >> |mu^2|.
  static Vacuum at_start(const Panel& panel, double k);
  /// The WKB series about omega to sixth order, at the panel's end. Needs only a slowly changing omega.
  static Vacuum massive_at_end(const Panel& panel, double k);

  [[nodiscard]] Wave wave() const;
  [[nodiscard]] Bogoliubov decompose(const Wave& wave) const;

 private:
  Vacuum(Complex slope, double omega_over_k) : slope_(slope), size_(1 / std::sqrt(omega_over_k)) {}

  Complex slope_ = 0;  ///< p / u
  double size_ = 1;    ///< |u|
};

/// The power of 2k by which the error of Vacuum::at_start falls.
inline constexpr int adiabatic_order = 9;

/// The logarithm of that error at 2k = 1.
double log_adiabatic_error(const Panel& panel);

}  // namespace gwscan
