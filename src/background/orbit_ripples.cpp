#include "background/orbit_ripples.hpp"

#include <cmath>
#include <complex>
#include <numeric>

#include "gwscan/core/units.hpp"

namespace gwscan {

RippleShapes::RippleShapes(std::size_t points, std::size_t harmonics)
    : points_(points), cosines_(harmonics, Wave(points)), sines_(cosines_) {
  for (std::size_t i = 0; i < points; ++i) {
    const std::complex<double> step =
        std::polar(1.0, pi * (static_cast<double>(i) + 0.5) / static_cast<double>(points));
    std::complex<double> turn = step;
    for (std::size_t j = 0; j < harmonics; ++j, turn *= step) {
      cosines_[j][i] = turn.real();
      sines_[j][i] = turn.imag();
    }
  }
}

RippleShapes::Wave RippleShapes::synthesise(std::span<const double> harmonics, int order) const {
  const int quarter_turns = (order + 4) % 4;
  Wave wave(points_);
  for (std::size_t j = 0; j < harmonics.size(); ++j) {
    if (harmonics[j] == 0) continue;
    double factor = (quarter_turns == 1 || quarter_turns == 2 ? -2 : 2) * harmonics[j];
    for (int n = 0; n < std::abs(order); ++n)
      factor *= order > 0 ? static_cast<double>(j + 1) : 1 / static_cast<double>(j + 1);
    const Wave& basis = order % 2 == 0 ? cosines_[j] : sines_[j];
    for (std::size_t i = 0; i < points_; ++i) wave[i] += factor * basis[i];
  }
  return wave;
}

std::vector<double> RippleShapes::analyse(const Wave& wave, bool odd) const {
  std::vector<double> harmonics;
  harmonics.reserve(cosines_.size());
  for (const Wave& basis : odd ? sines_ : cosines_) {
    harmonics.push_back(std::transform_reduce(wave.begin(), wave.end(), basis.begin(), 0.0) /
                        static_cast<double>(points_));
  }
  return harmonics;
}

std::array<std::vector<double>, OscillationAverage::shape_count> RippleShapes::of(std::span<const double> u,
                                                                                  std::span<const double> slope) const {
  // q oscillates as -2u.
  const Wave value = synthesise(u.subspan(1), 0);
  const Wave first = synthesise(u.subspan(1), 1);
  const Wave second = synthesise(u.subspan(1), 2);
  const Wave once = synthesise(u.subspan(1), -1);
  const Wave twice = synthesise(u.subspan(1), -2);
  const Wave thrice = synthesise(u.subspan(1), -3);
  const Wave value_slope = synthesise(slope.subspan(1), 0);
  const Wave twice_slope = synthesise(slope.subspan(1), -2);
  Wave squared(points_);
  for (std::size_t i = 0; i < points_; ++i) squared[i] = square(2 * once[i]);
  const Wave squared_once = synthesise(analyse(squared, false), -1);

  std::array<Wave, OscillationAverage::shape_count> waves;
  waves.fill(Wave(points_));
  for (std::size_t i = 0; i < points_; ++i) {
    const double v = u[0] + value[i];
    const double q = -2 * once[i];
    const double p = -2 * twice[i];
    const std::array<double, OscillationAverage::shape_count> shapes{
        q * v,
        p * first[i],
        -2 * twice_slope[i] * first[i] - q * (slope[0] + value_slope[i]),
        v,
        q * q * v,
        p * v,
        p * (q * first[i] - 2 * value[i] * v),
        squared_once[i] * first[i],
        -2 * thrice[i] * first[i],
        p * (p * second[i] / 2 + q * first[i]),
        q * q,
        p};
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) waves.at(shape)[i] = shapes.at(shape);
  }
  for (std::size_t shape = 0; shape < waves.size(); ++shape) waves.at(shape) = analyse(waves.at(shape), shape < 3);
  return waves;
}

}  // namespace gwscan
