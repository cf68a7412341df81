#include "sources/plasma.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "background/reheating_era.hpp"
#include "sources/gauss_rule.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

constexpr double electroweak_gev = 160;
constexpr double coldest_plasma_gev = 1e3;  // The rate assumes an unbroken Standard Model.

/// The integral over ln a of df = 2 T^4 eta / (p H), for any wavenumber.
class PlasmaEmission {
 public:
  explicit PlasmaEmission(const SolvedPoint& point) : point_(point), era_(point.background) {}

  /// It counts only the time inside the horizon.
  double occupation(double k) {
    constexpr double afterglow = 7;      // E-folds of radiation. What remains falls as 1/a.
    constexpr double negligible = 1e-5;  // An earlier time has a larger p/T, and so no larger eta.
    const double from = era_.entry(k);
    const auto first = static_cast<std::size_t>(from / width) + 1;
    const auto end = static_cast<std::size_t>((std::max(from, era_.last_log_a()) + afterglow) / width);
    while (panels_.size() < end) panels_.push_back(panel(edge(panels_.size()), edge(panels_.size() + 1)));
    double strongest = 0;
    for (std::size_t i = first; i < end; ++i) strongest = std::max(strongest, panels_[i][0].weight);
    double sum = 0;
    const auto add = [&](const Panel& nodes) {
      for (const Node& node : nodes)
        sum += node.weight > negligible * strongest ? node.weight * node.rate.at(k * node.z_over_k) : 0;
    };
    add(panel(from, edge(first)));
    for (std::size_t i = first; i < end; ++i) add(panels_[i]);
    return sum / k;
  }

 private:
  static constexpr double width = 0.5;  // In ln a, of a panel of Gauss's rule with three nodes.
  static double edge(std::size_t panel) { return width * static_cast<double>(panel); }

  struct Node {
    double weight;
    double z_over_k;
    PlasmaRate rate;
  };
  using Panel = std::array<Node, 3>;

  [[nodiscard]] Panel panel(double from, double to) const {
    const auto node = [&](const GaussNode& log_a) {
      const ReheatingEra::State now = era_.at(log_a.x);
      const double fourth_power = 30 * now.rho_r / (square(pi) * point_.thermal.g_star());  // T^4 over m^2.
      const double temperature = std::sqrt(std::sqrt(fourth_power) * point_.mass);
      const double a = std::exp(log_a.x);
      return Node{log_a.weight * 2 * fourth_power * a / now.hubble, point_.mass / (a * temperature),
                  PlasmaRate(temperature * planck_mass_gev)};
    };
    const auto [first, middle, last] = gauss_rule(from, to);
    return {node(first), node(middle), node(last)};
  }

  const SolvedPoint& point_;
  ReheatingEra era_;
  std::vector<Panel> panels_;
};

LogCurve plasma_spectrum(const SolvedPoint& point) {
  constexpr double lowest_hz = 1e-4;   // Longer waves enter the horizon when the symmetry is about to break.
  constexpr double highest_hz = 2e12;  // Here p/T passes 100, where the fits end.
  constexpr int steps = 24;
  constexpr double least_step = 0.02;
  if (!ReheatingEra::is_complete(point.background) ||
      point.thermal.reheat_temperature_gev() < coldest_plasma_gev * (1 - 1e-3))
    return {};
  PlasmaEmission glow(point);
  return follow_spectrum(
      [&](double log_hz) {
        return point.thermal.omega_made_inside_h2(std::exp(log_hz), glow.occupation(point.k_of(log_hz)));
      },
      std::log(lowest_hz), std::log(highest_hz) - least_step, std::log(highest_hz / lowest_hz) / steps, least_step);
}

double plasma_estimated_below_hz(const Observables& point) {
  constexpr double thermal_hz = 1.9e10;   // Here p = T.
  constexpr double unsettled_gev = 1e15;  // Above it, the plasma has no time to thermalise.
  if (point.t_reheat_gev < unsettled_gev) return thermal_hz;
  return infinity;
}

}  // namespace

PlasmaRate::PlasmaRate(double temperature_gev) {
  const double log_t = std::log(std::max(temperature_gev, electroweak_gev));
  gauge_ = {1 / (8.075 - 0.0873 * log_t), 1 / (2.249 + 0.0395 * log_t), 1 / (0.4424 + 0.0897 * log_t)};
  yukawa_ = 1 / (0.637 + 0.136 * log_t);
  at_one_ = leading_order(1);
}

double PlasmaRate::leading_order(double z) const {
  constexpr std::array generators{1.0, 3.0, 8.0};
  constexpr std::array debye{11.0 / 6, 11.0 / 6, 2.0};  // The screening mass squared, over (g T)^2.
  double screened = 0;
  for (std::size_t i = 0; i < gauge_.size(); ++i) {
    const double mass_squared = debye.at(i) * gauge_.at(i);
    screened += generators.at(i) * mass_squared * std::log1p(4 * square(z) / mass_squared);
  }
  const double v = 1 / (2 + z);
  const double log_z = std::log(z);
  const double bosons = -0.1368 - 0.2171 * log_z + v * (-0.3828 + v * (3.1141 - 7.0314 * v));
  const double fermions = 0.0140 - 0.3074 * log_z + v * (-0.5232 + v * (5.4877 - 14.9314 * v));
  const double top = 0.5594 + 0.0162 * log_z + v * (0.8843 + v * (-4.8643 + 0.4771 * v));
  const auto [g1, g2, g3] = gauge_;
  return z / (16 * pi * std::expm1(z)) *
         (screened + (g1 + 15 * g2 + 48 * g3) * bosons + (5 * g1 + 9 * g2 + 24 * g3) * fermions + yukawa_ * top);
}

double PlasmaRate::at(double z) const {
  constexpr double viscosity = 1000;  // Over T^3.
  constexpr double no_gravitons = 200;
  if (z < 1) return at_one_ / (square(z) + (1 - square(z)) * at_one_ / viscosity);
  return z < no_gravitons ? leading_order(z) : 0;
}

Source plasma_source() {
  return {"plasma",
          "the plasma's gravitons; an estimate below 19 GHz",
          &Sources::plasma,
          &Mode::omega_plasma_h2,
          128,
          plasma_spectrum,
          plasma_estimated_below_hz};
}

}  // namespace gwscan
