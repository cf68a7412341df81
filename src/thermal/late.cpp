#include "thermal/late.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace gwscan {
namespace {

/// Values at equal steps of ln(frequency), both ends included.
struct Piece {
  double from;
  double to;
  std::span<const double> values;
};

#include "late_tables.inc"

/// The polynomial through the six nearest values. Beyond the pieces the function is constant.
double interpolate(std::span<const Piece> pieces, double frequency_hz) {
  constexpr std::size_t order = 6;
  constexpr std::array<double, order> lagrange{-1.0 / 120, 1.0 / 24, -1.0 / 12, 1.0 / 12, -1.0 / 24, 1.0 / 120};
  const double log_hz = std::log(frequency_hz);
  if (std::isnan(log_hz)) return log_hz;
  const Piece& piece = *std::find_if(pieces.begin(), pieces.end() - 1, [&](const Piece& p) { return log_hz <= p.to; });
  const auto last = static_cast<double>(piece.values.size() - 1);
  const double position = last * std::clamp((log_hz - piece.from) / (piece.to - piece.from), 0.0, 1.0);
  const auto first = static_cast<std::size_t>(std::clamp(position - 2, 0.0, last - (order - 1)));
  double sum = 0;
  for (std::size_t i = 0; i < order; ++i) {
    double term = lagrange[i] * piece.values[first + i];
    for (std::size_t j = 0; j < order; ++j) term *= j == i ? 1 : position - static_cast<double>(first + j);
    sum += term;
  }
  return sum;
}

}  // namespace

double late_transfer(double frequency_hz) { return interpolate(transfer_pieces, frequency_hz); }

double reentry_gain(double frequency_hz) { return interpolate(gain_pieces, frequency_hz); }

}  // namespace gwscan
