#include "models/canonical_branch.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "formula/evaluate.hpp"
#include "gwscan/core/units.hpp"
#include "gwscan/ode/root.hpp"
#include "models/sample.hpp"

namespace gwscan {
namespace {

using Real = long double;

/// (d chi/d phi)^2 about a place. The last term lacks F's derivative, and is not used.
template <std::size_t N>
Series<N, Real> metric_at(const EinsteinFrame& frame, Real phi) {
  const Series<N, Real> f = taylor::evaluate<N>(frame.nonminimal, phi);
  const Series<N, Real> own = taylor::evaluate<N>(frame.kinetic, phi) / f;
  const Series<N, Real> tilt = f.derivative() / f;
  return frame.palatini ? own : own + 1.5L * (tilt * tilt);
}

/// How far a series holds to the last digit of a double, against its terms `first` and `first + 1`.
template <std::size_t N>
double reach_of(const Series<N, Real>& series, std::size_t first) {
  constexpr double last_digit = 1e-16;
  const auto log_size = [&](std::size_t n) { return static_cast<double>(std::log(std::abs(series.c[n]))); };
  double log_reach = infinity;
  for (std::size_t n = N - 3; n < N; ++n) {
    if (series.c[n] == 0) continue;
    const auto against = [&](std::size_t m) {
      return (std::log(last_digit) + log_size(m) - log_size(n)) / static_cast<double>(n - m);
    };
    log_reach = std::min(log_reach, std::max(against(first), against(first + 1)));
  }
  return std::exp(log_reach);
}

}  // namespace

bool EinsteinFrame::is_healthy(Real phi) const {
  const Real metric = metric_at<2>(*this, phi).c[0];
  return sample(nonminimal, phi).value > 0 && metric > 0 && std::isfinite(metric);
}

CanonicalBranch::CanonicalBranch(const EinsteinFrame& frame, const PowerSeries& start, int direction)
    : frame_(frame), direction_(direction), end_phi_(start.phi) {
  Series<terms, Real> potential;
  std::copy_n(start.terms.begin(), std::min(terms, start.terms.size()), potential.c.begin());
  add_piece(potential, start.order);
}

/// `potential` is U's series in the offset of phi, over that offset to the given power.
void CanonicalBranch::add_piece(const Series<terms, Real>& potential, long power) const {
  constexpr double least_move = 1e-13;  // Of phi or of U in a piece. Below it, their rounding would show in the slope.
  // Solves d(offset)/d chi = speed(offset) term by term. Row j holds offset^j.
  const Series<terms + 1, Real> speed = taylor::power(metric_at<terms + 1>(frame_, end_phi_), -0.5L);
  std::array<Series<terms + 1, Real>, terms + 1> powers{};
  powers[0].c[0] = 1;
  Series<terms, Real> value;
  for (std::size_t n = 0; n < terms; ++n) {
    for (std::size_t j = 2; j <= n; ++j) {
      for (std::size_t i = 1; i + j <= n + 1; ++i) powers[j].c[n] += powers[1].c[i] * powers[j - 1].c[n - i];
    }
    for (std::size_t j = 0; j <= n; ++j) {
      powers[1].c[n + 1] += direction_ * speed.c[j] * powers[j].c[n] / static_cast<Real>(n + 1);
      value.c[n] += potential.c[j] * powers[j].c[n];
    }
  }
  Series<terms, Real> offset;
  Series<terms, Real> offset_over_chi;
  std::copy_n(powers[1].c.begin(), terms, offset.c.begin());
  std::copy_n(powers[1].c.begin() + 1, terms, offset_over_chi.c.begin());
  if (power > 0) value = value * taylor::whole_power(offset_over_chi, power);

  const double stride = std::min({stride_of(frame_.potential, end_phi_), stride_of(frame_.kinetic, end_phi_),
                                  stride_of(frame_.nonminimal, end_phi_)});
  const double width = std::min({reach_of(offset, 1), reach_of(value, power > 0 ? 0 : 1), std::max(1.0, end_ / 4),
                                 2 * std::max(stride, least_move) / static_cast<double>(std::abs(offset.c[1]))});
  Piece piece{end_, width, end_phi_, power, {}, {}, {}};
  Real change = 0;
  Real factor = 1;
  const Real unit = frame_.scale * std::pow(static_cast<Real>(width), static_cast<int>(power));
  for (std::size_t n = 0; n < terms; ++n, factor *= width) {
    const Real term = unit * factor * value.c[n];
    piece.value.c[n] = static_cast<double>(term);
    piece.offset.c[n] = static_cast<double>(factor * offset.c[n]);
    if (n > 0 || power > 0)
      piece.slope.c[power > 0 ? n : n - 1] =
          static_cast<double>(term * (static_cast<Real>(n) + static_cast<Real>(power)) / width);
    if (n > 0 || power > 0) change += std::abs(term);
  }
  const bool sound = std::isfinite(piece.value(1) + piece.offset(1)) && width > least_move * end_;
  flat_ = sound && change < least_move * std::abs(piece.value.c[0]);
  ended_ = !sound || flat_ || std::abs(offset(width)) < least_move * std::abs(end_phi_);
  if (ended_) return;
  pieces_.push_back(piece);
  end_phi_ += offset(width);
  end_ += width;
}

bool CanonicalBranch::extend() const {
  constexpr std::size_t most_pieces = 100'000;
  constexpr double farthest = 1e7;
  ended_ = ended_ || pieces_.size() >= most_pieces || end_ > farthest || !frame_.is_healthy(end_phi_);
  if (!ended_) add_piece(taylor::evaluate<terms>(frame_.potential, end_phi_, taylor::tame<terms>), 0);
  return !ended_;
}

const CanonicalBranch::Piece* CanonicalBranch::piece_at(double chi) const {
  while (chi >= end_) {
    if (!extend()) return nullptr;
  }
  return std::isnan(chi) ? nullptr : &std::ranges::upper_bound(pieces_, chi, {}, &Piece::start)[-1];
}

PotentialValue CanonicalBranch::at(double chi) const {
  const Piece* piece = piece_at(chi);
  if (piece == nullptr)
    return flat_ && !pieces_.empty() ? PotentialValue{pieces_.back().value(1), 0}
                                     : PotentialValue{not_a_number, not_a_number};
  const double x = (chi - piece->start) / piece->width;
  if (piece->power == 0) return {piece->value(x), piece->slope(x)};
  double lead = 1;
  for (long n = 1; n < piece->power; ++n) lead *= x;
  return {lead * x * piece->value(x), lead * piece->slope(x)};
}

UserField CanonicalBranch::user_field(double chi) const {
  const Piece* piece = piece_at(chi);
  if (piece == nullptr) return {not_a_number, not_a_number};
  const double x = (chi - piece->start) / piece->width;
  return {static_cast<double>(piece->phi + piece->offset(x)), piece->offset.derivative()(x) / piece->width};
}

std::optional<double> CanonicalBranch::distance_to(Real phi) const {
  while (pieces_.empty() || direction_ * (phi - end_phi_) >= 0) {
    if (!extend()) return std::nullopt;
  }
  const Piece& piece = std::partition_point(pieces_.begin() + 1, pieces_.end(),
                                            [&](const Piece& each) { return direction_ * (phi - each.phi) >= 0; })[-1];
  return piece.start +
         piece.width *
             find_root([&](double x) { return piece.offset(x) - static_cast<double>(phi - piece.phi); }, 0, 1);
}

double CanonicalBranch::stride(double chi) const {
  constexpr double pieces_a_stride = 4;  // A series holds only for an eighth of the way to the nearest feature.
  const Piece* piece = piece_at(chi);
  return piece != nullptr ? pieces_a_stride * piece->width : infinity;
}

CanonicalBranch::SlowRoll CanonicalBranch::slow_roll(double efolds) const {
  constexpr double steepest_rise = 1e30;  // Of U from the first piece on. A wall that goes on so far never flattens.
  SlowRoll result{0, infinity};
  for (double chi = 0; const Piece* piece = piece_at(chi);) {
    const double width = piece->width;
    const PotentialValue v = at(chi + width / 2);
    if (v.slope <= 0 || v.value > steepest_rise * std::max(1.0, pieces_[0].value(1))) break;
    result.epsilon = square(v.slope / v.value) / 2;
    if (result.epsilon < 1) result.efolds += width * v.value / v.slope;
    if (result.efolds >= efolds) return {efolds, result.epsilon};
    chi += width;
  }
  return result;
}

bool CanonicalBranch::ends_in_ghost() const {
  constexpr Real just_beyond = 1e-6;
  return ended_ && !flat_ && !frame_.is_healthy(end_phi_ + direction_ * just_beyond * std::abs(end_phi_));
}

}  // namespace gwscan
