#include "detectors/detector.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/rounding.hpp"

namespace gwscan {
namespace {

constexpr double nodes_a_decade = 50;  // The steepest integrand, an array's nu^-9, then errs by 2e-4.
constexpr double steepest_law = 30;    // With 8, the curves from the ground are 4 times too low at their edges.

/// d SNR^2 / d ln(frequency), for Omega h^2 = 1.
double weight_density(double frequency_hz, double noise, const Observation& observation) {
  return observation.count * observation.years * year_seconds * frequency_hz /
         square(noise + observation.foregrounds.noise_at(frequency_hz));
}

}  // namespace

double noise_omega_h2(double frequency_hz, double strain_noise) {
  return 2 * square(pi) * square(frequency_hz) * frequency_hz * strain_noise / (3 * square(hubble_100_hz));
}

Detector::Detector(double (*strain_noise)(double), Band band, const Observation& observation) {
  place_nodes(std::log(band.from_hz), std::log(band.to_hz));
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const double nu = std::exp(nodes_[i].log_hz);
    const double simpson = i == 0 || i + 1 == nodes_.size() ? 1 : i % 2 == 1 ? 4 : 2;
    nodes_[i].weight = simpson * step_ / 3 * weight_density(nu, noise_omega_h2(nu, strain_noise(nu)), observation);
  }
  add_templates(observation.foregrounds);
  find_envelope();
}

Detector::Detector(const LogCurve& noise, const Observation& observation) {
  const std::vector<LogCurve::Sample>& samples = noise.samples();
  place_nodes(samples.front().log_x, samples.back().log_x);
  // Each sliver of the curve gives its weight to the two nodes beside it, so no line is missed or overrated.
  for (std::size_t i = 1; i < samples.size(); ++i) {
    const LogCurve::Sample& left = samples[i - 1];
    const LogCurve::Sample& right = samples[i];
    if (!right.joined) continue;
    const double width = right.log_x - left.log_x;
    const double slivers = std::ceil(4 * width / step_ + 20 * std::abs(right.log_y - left.log_y));
    for (int sliver = 0; sliver < slivers; ++sliver) {
      const double share = (sliver + 0.5) / slivers;
      const double log_hz = left.log_x + share * width;
      const double omega = std::exp(std::lerp(left.log_y, right.log_y, share));
      const double weight = weight_density(std::exp(log_hz), omega, observation) * width / slivers;
      const double position = (log_hz - nodes_[0].log_hz) / step_;
      const std::size_t node = std::min(static_cast<std::size_t>(position), nodes_.size() - 2);
      const double upper = std::min(1.0, position - static_cast<double>(node));
      nodes_[node].weight += (1 - upper) * weight;
      nodes_[node + 1].weight += upper * weight;
    }
  }
  add_templates(observation.foregrounds);
  find_envelope();
}

void Detector::place_nodes(double log_from, double log_to) {
  const auto steps = 2 * std::max(8L, std::lround((log_to - log_from) / std::log(10) * nodes_a_decade / 2));
  step_ = (log_to - log_from) / static_cast<double>(steps);
  for (long i = 0; i <= steps; ++i) nodes_.push_back({log_from + step_ * static_cast<double>(i), 0, 0});
}

double Detector::product(std::span<const double> a, std::span<const double> b) const {
  double sum = 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) sum += nodes_[i].weight * a[i] * b[i];
  return sum;
}

/// Marginalising takes B^T F^-1 B from SNR^2, with B_i = (Omega|Omega_i) and F_ij = (Omega_i|Omega_j) + delta_ij. That
/// is a sum of squares for templates that are orthonormal under F. So each gets one more entry for each prior.
void Detector::add_templates(const Foregrounds& foregrounds) {
  const std::size_t size = nodes_.size() + foregrounds.omega_h2.size();
  const auto with_priors = [&](const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin() + std::ssize(nodes_), a.end(), b.begin() + std::ssize(nodes_), product(a, b));
  };
  for (const auto& omega_h2 : foregrounds.omega_h2) {
    std::vector<double> own(size);
    for (std::size_t i = 0; i < nodes_.size(); ++i) own[i] = omega_h2(std::exp(nodes_[i].log_hz));
    own[nodes_.size() + templates_.size()] = 1;
    for (const std::vector<double>& earlier : templates_) {
      const double overlap = with_priors(own, earlier);
      for (std::size_t i = 0; i < size; ++i) own[i] -= overlap * earlier[i];
    }
    const double norm = std::sqrt(with_priors(own, own));
    for (double& each : own) each /= norm;
    templates_.push_back(std::move(own));
  }
}

double Detector::snr_squared(std::span<const double> omega_h2) const {
  const double whole = product(omega_h2, omega_h2);
  double left = whole;
  for (const std::vector<double>& each : templates_) left -= square(product(omega_h2, each));
  return std::max(left, whole * std::numeric_limits<double>::epsilon());
}

double Detector::snr_of_difference(const LogCurve& a, const LogCurve& b) const {
  std::vector<double> difference;
  for (const Node& node : nodes_)
    difference.push_back(std::fmax(0, std::exp(a.log_at(node.log_hz))) - std::fmax(0, std::exp(b.log_at(node.log_hz))));
  return std::sqrt(snr_squared(difference));
}

void Detector::find_envelope() {
  const double half_width = (nodes_.back().log_hz - nodes_[0].log_hz) / 2;
  const double steepest = std::floor(std::min(steepest_law, 220 / half_width));  // A squared law must not overflow.
  std::vector<double> law(nodes_.size());
  std::vector<double> envelope(nodes_.size());
  for (double slope = -steepest; slope <= steepest;) {
    const double ratio = std::exp(slope * step_);
    double value = std::exp(-slope * half_width);
    for (std::size_t i = 0; i < law.size(); ++i, value *= ratio) law[i] = value;
    const double to_one = 1 / snr_squared(law);
    for (std::size_t i = 0; i < law.size(); ++i) envelope[i] = std::max(envelope[i], square(law[i]) * to_one);
    slope += -8 <= slope && slope < 8 ? 0.125 : 1;
  }
  for (std::size_t i = 0; i < law.size(); ++i) nodes_[i].log_sensitivity = std::log(envelope[i]) / 2;
}

Detection Detector::detect(const LogCurve& omega_h2) const {
  const std::vector<LogCurve::Sample>& samples = omega_h2.samples();
  std::vector<double> signal(nodes_.size());
  double log_margin = -infinity;
  auto right = std::ranges::lower_bound(samples, nodes_[0].log_hz - rounding, {}, &LogCurve::Sample::log_x);
  for (const Node& node : nodes_) {
    for (; right != samples.end() && right->log_x < node.log_hz - rounding; ++right) {
      // A peak of the spectrum can lie between two nodes.
      const double fall = (node.log_sensitivity - (&node - 1)->log_sensitivity) * (node.log_hz - right->log_x) / step_;
      log_margin = std::max(log_margin, right->log_y - (node.log_sensitivity - fall));
    }
    if (right == samples.end()) break;
    double log_omega = right->log_y;
    if (right->log_x > node.log_hz + rounding) {
      if (!right->joined) continue;
      const LogCurve::Sample& left = *(right - 1);
      log_omega -= (right->log_y - left.log_y) * (right->log_x - node.log_hz) / (right->log_x - left.log_x);
    }
    signal[static_cast<std::size_t>(&node - nodes_.data())] = std::exp(log_omega);
    log_margin = std::max(log_margin, log_omega - node.log_sensitivity);
  }
  return {std::sqrt(snr_squared(signal)), std::exp(log_margin)};
}

LogCurve Detector::sensitivity() const {
  LogCurve curve;
  for (const Node& node : nodes_) curve.add(std::exp(node.log_hz), std::exp(node.log_sensitivity));
  return curve;
}

}  // namespace gwscan
