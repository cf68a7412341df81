#include "modes/resonance.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>

#include "core/fixed_precision.hpp"
#include "gwscan/ode/root.hpp"

// Where the phase turns fast, the integrand has an asymptotic antiderivative, so such ranges contribute only at their
// ends. What lies between them is done by Gauss quadrature. A resonance far narrower than its stretch takes the
// stationary-phase formula instead, which is then exact and needs no accurate phase.

namespace gwscan {
namespace {

using fixed::fast_rate, fixed::gauss_phase, fixed::inside_horizon;

constexpr std::size_t jet_size = 7;         // Terms of the asymptotic series.
constexpr double least_detuning = 1.0 / 3;  // Of a harmonic's frequency. A mode further from it has a fast phase.
constexpr double narrowest_range = 1e-7;    // Of a stretch. In a narrower one, the rounding of the phase would show.

/// One harmonic on one stretch.
class Integrand {
 public:
  Integrand(const Harmonics::Era& stretch, double j, double k)
      : offset_(j * stretch.theta_start - 2 * k * stretch.eta_start + stretch.mass_start / k),
        phase_(j * stretch.theta - 2 * k * stretch.eta + 1 / k * stretch.mass),
        rate_(phase_.derivative()),
        chirp_(rate_.derivative()) {}

  void set_weight(const Resonances::Weight& weight) { weight_ = &weight; }

  [[nodiscard]] bool fast_between(double from, double to, double fast_widths) const {
    const double sign = std::copysign(1.0, rate_(from));
    return std::ranges::all_of(std::array{from, to, (from + to) / 2}, [&](double x) {
      const double rate = sign * rate_(x);
      return rate > fast_rate && square(rate) > square(fast_widths) * std::abs(chirp_(x));
    });
  }

  [[nodiscard]] bool gentle_between(double from, double to) const {
    const double rate = std::max({std::abs(rate_(from)), std::abs(rate_(to)), std::abs(rate_((from + to) / 2))});
    return rate * (to - from) < gauss_phase;
  }

  [[nodiscard]] Complex quadrature(double from, double to) const {
    return oscillatory_integral(*weight_, phase_, from, to) * turn((from + to) / 2);
  }

  /// By repeated integration by parts.
  [[nodiscard]] Complex antiderivative(double x) const {
    const auto rate = rate_.about<jet_size>(x);
    const auto inverse = Series<jet_size>::constant(1) / rate;
    auto real = weight_->real.about<jet_size>(x) * inverse;
    auto imag = weight_->imag.about<jet_size>(x) * inverse;
    Complex factor(0, -1);
    Complex sum = 0;
    for (std::size_t n = 0; n < jet_size; ++n, factor *= Complex(0, 1)) {
      sum += factor * Complex(real.c[0], imag.c[0]);
      real = real.derivative() * inverse;
      imag = imag.derivative() * inverse;
    }
    return sum * turn(x);
  }

  [[nodiscard]] double least_chirp() const { return std::min(std::abs(chirp_(0)), std::abs(chirp_(1))); }

  /// With its first correction, which turns the phase by about 1/psi''.
  [[nodiscard]] Complex stationary_phase() const {
    const double x = find_root(rate_, 0, 1);
    const Series<3> chirp = chirp_.about<3>(x);
    const double skew = chirp.c[1] / chirp.c[0];
    const auto bend = [&](const Polynomial& part) {
      const Series<3> w = part.about<3>(x);
      return 2 * w.c[2] - w.c[1] * skew + w.c[0] * (5 * square(skew) / 12 - chirp.c[2] / (2 * chirp.c[0]));
    };
    const Complex weight = (*weight_)(x) + Complex(-bend(weight_->imag), bend(weight_->real)) / (2 * chirp.c[0]);
    return weight * turn(x) * std::polar(std::sqrt(2 * pi / std::abs(chirp.c[0])), std::copysign(pi / 4, chirp.c[0]));
  }

 private:
  [[nodiscard]] Complex turn(double x) const { return std::polar(1.0, offset_ + phase_(x)); }

  double offset_;
  Polynomial phase_;
  Polynomial rate_;
  Polynomial chirp_;
  const Resonances::Weight* weight_ = nullptr;
};

using Bands = Resonances::Bands;

/// The modes that come within `gap` of harmonic j on a stretch, in units of the inflaton's frequency.
Resonances::Band band_around(const Harmonics::Era& s, double j, double gap) {
  const auto [low, high] = std::minmax(s.resonant_k_start, s.resonant_k_end);
  return {(j - gap) * low, (j + gap) * high};
}

/// Walks through the stretches for one harmonic.
class HarmonicIntegral {
 public:
  HarmonicIntegral(Resonances& resonances, std::span<const Harmonics::Era> stretches, std::size_t harmonic, double k)
      : resonances_(resonances),
        stretches_(stretches),
        harmonic_(harmonic),
        j_(static_cast<double>(harmonic + 1)),
        k_(k) {}

  Complex evaluate(std::size_t first, double negligible) {
    // An integral that begins within the blend has no end there, though its phase is not fast yet.
    const auto off_and_slow = [this](std::size_t i) {
      return !band_around(stretches_[i], j_, least_detuning * j_).holds(k_) && bands_[i].own.holds(k_);
    };
    while (first > 0 && first < stretches_.size() && off_and_slow(first)) ++first;
    const auto near =
        std::ranges::partition_point(bands_, [this](const Bands& each) { return !each.so_far.holds(k_); });
    const auto first_near = static_cast<std::size_t>(near - bands_.begin());
    if (first_near > first) become_fast();
    for (std::size_t i = std::max(first, first_near); i < stretches_.size(); ++i) {
      const Harmonics::Era& stretch = stretches_[i];
      if (!bands_[i].own.holds(k_)) {
        become_fast();
        if (!bands_[i].from_here.holds(k_)) break;
        continue;
      }
      if (resonances_.largest_weight(i, harmonic_) < negligible) {
        pace_ = Pace::ignored;
        continue;
      }
      Integrand integrand(stretch, j_, k_);
      if (integrand.fast_between(0, 1, resonances_.fast_widths())) {
        become_fast();
        continue;
      }
      integrand.set_weight(resonances_.weight(i, harmonic_));
      if (!near_narrow_resonance(i)) {
        bisect(integrand, 0, 1);
        continue;
      }
      if (crosses(stretch)) sum_ += integrand.stationary_phase();
      pace_ = Pace::ignored;
    }
    return sum_;
  }

 private:
  enum class Pace : std::uint8_t { ignored, fast, slow };

  [[nodiscard]] bool crosses(const Harmonics::Era& s) const {
    return (j_ * s.resonant_k_start < k_) != (j_ * s.resonant_k_end < k_);
  }

  /// Whether this stretch or a neighbour holds a resonance for the stationary-phase formula.
  [[nodiscard]] bool near_narrow_resonance(std::size_t index) const {
    for (std::size_t i = index == 0 ? 0 : index - 1; i <= index + 1 && i < stretches_.size(); ++i) {
      if (crosses(stretches_[i]) && Integrand(stretches_[i], j_, k_).least_chirp() > resonances_.narrow_chirp())
        return true;
    }
    return Integrand(stretches_[index], j_, k_).least_chirp() > square(fixed::narrow_chirp);
  }

  void become_fast() {
    if (pace_ == Pace::slow) sum_ -= last_slow_->antiderivative(slow_end_);
    pace_ = Pace::fast;
  }

  void bisect(const Integrand& integrand, double from, double to) {
    if (integrand.fast_between(from, to, resonances_.fast_widths())) {
      become_fast();
    } else if (integrand.gentle_between(from, to) || to - from < narrowest_range) {
      if (pace_ == Pace::fast) sum_ += integrand.antiderivative(from);
      sum_ += integrand.quadrature(from, to);
      pace_ = Pace::slow;
      last_slow_.emplace(integrand);
      slow_end_ = to;
    } else {
      bisect(integrand, from, (from + to) / 2);
      bisect(integrand, (from + to) / 2, to);
    }
  }

  Resonances& resonances_;
  std::span<const Harmonics::Era> stretches_;
  std::size_t harmonic_;
  double j_;
  const std::vector<Bands>& bands_ = resonances_.bands(harmonic_);
  double k_;
  Complex sum_ = 0;
  Pace pace_ = Pace::ignored;
  std::optional<Integrand> last_slow_;
  double slow_end_ = 0;
};

}  // namespace

Resonances::Resonances(const Harmonics& harmonics, double error)
    : harmonics_(harmonics),
      coarseness_(std::max(1.0, error / fixed::finest_resonance_error)),
      fast_widths_(fixed::fast_widths / std::pow(coarseness_, 1.0 / (2 * jet_size))),
      bands_(harmonics.shapes.size()),
      weights_(harmonics.stretches.size() * harmonics.shapes.size()),
      bounds_(weights_.size(), not_a_number) {}

double Resonances::narrow_chirp() const { return fixed::narrow_chirp / std::sqrt(coarseness_); }

const std::vector<Resonances::Bands>& Resonances::bands(std::size_t harmonic) {
  std::vector<Bands>& bands = bands_[harmonic];
  if (!bands.empty()) return bands;
  const auto j = static_cast<double>(harmonic + 1);
  const auto hull = [](const Band& a, const Band& b) { return Band{std::min(a.low, b.low), std::max(a.high, b.high)}; };
  for (const Harmonics::Era& s : harmonics_.stretches) {
    const Band own = band_around(s, j, std::max(least_detuning * j, 2 * fast_rate / s.theta.c[1]));
    bands.push_back({own, bands.empty() ? own : hull(own, bands.back().so_far), own});
  }
  for (std::size_t i = bands.size(); i-- > 1;) bands[i - 1].from_here = hull(bands[i - 1].own, bands[i].from_here);
  return bands;
}

const Resonances::Weight& Resonances::weight(std::size_t stretch, std::size_t harmonic) {
  std::unique_ptr<const Weight>& known = weights_[harmonic * harmonics_.stretches.size() + stretch];
  if (known) return *known;
  const Harmonics::Era& s = harmonics_.stretches[stretch];
  const auto on_nodes = [&](const Polynomial& shape) {
    return at_nodes([&](std::size_t i) { return shape(s.amplitude[i]); });
  };
  Nodes real = on_nodes(harmonics_.shapes[harmonic]);
  Nodes imag{};
  for (std::size_t n = 0; n < s.ripple_weights.size() && n < harmonics_.ripples[harmonic].size(); ++n) {
    const Nodes shape = on_nodes(harmonics_.ripples[harmonic][n]);
    Nodes& part = n < Harmonics::odd_ripples ? imag : real;
    for (std::size_t i = 0; i < node_count; ++i) part[i] += s.ripple_weights[n][i] * shape[i];
  }
  known =
      std::make_unique<Weight>(Weight{interpolate(at_nodes([&](std::size_t i) { return s.strength[i] * real[i]; })),
                                      interpolate(at_nodes([&](std::size_t i) { return -s.strength[i] * imag[i]; }))});
  return *known;
}

double Resonances::largest_weight(std::size_t stretch, std::size_t harmonic) {
  double& bound = bounds_[harmonic * harmonics_.stretches.size() + stretch];
  if (!std::isnan(bound)) return bound;
  const Harmonics::Era& s = harmonics_.stretches[stretch];
  bound = std::abs(harmonics_.shapes[harmonic](s.amplitude.front()));
  for (std::size_t n = 0; n < s.ripple_weights.size() && n < harmonics_.ripples[harmonic].size(); ++n) {
    bound += std::abs(s.ripple_weights[n].front() * harmonics_.ripples[harmonic][n](s.amplitude.front()));
  }
  return bound *= std::max(s.strength.front(), s.strength.back());
}

double Resonances::mass_phase(double eta) const {
  const auto after = std::ranges::upper_bound(harmonics_.stretches, eta, {}, &Harmonics::Era::eta_start);
  if (after == harmonics_.stretches.begin()) return 0;
  const Harmonics::Era& s = after[-1];
  double x = (eta - s.eta_start) / s.eta(1);
  for (int round = 0; round < 2 && x < 1; ++round) {
    const Series<2> here = s.eta.about<2>(x);
    x -= (here.c[0] - (eta - s.eta_start)) / here.c[1];
  }
  return s.mass_start + s.mass(std::min(x, 1.0));
}

Complex Resonances::gain(double k, double eta, double negligible) {
  const std::vector<Harmonics::Era>& stretches = harmonics_.stretches;
  const auto inside =
      std::ranges::partition_point(stretches, [k](const auto& s) { return k <= inside_horizon * s.horizon_k; });
  Complex sum = 0;
  for (std::size_t harmonic = 0; harmonic < harmonics_.shapes.size(); ++harmonic) {
    const bool rippled = harmonic < harmonics_.ripples.size() && !harmonics_.ripples[harmonic].empty();
    if (harmonics_.shapes[harmonic].c[0] == 0 && !rippled) continue;
    sum += HarmonicIntegral(*this, stretches, harmonic, k)
               .evaluate(static_cast<std::size_t>(inside - stretches.begin()), 2 * k * negligible);
  }
  return sum == 0.0 ? sum : sum / Complex(0, 2 * k) * std::polar(1.0, 2 * k * eta - mass_phase(eta) / k);
}

}  // namespace gwscan
