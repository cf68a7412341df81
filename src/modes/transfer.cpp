#include "modes/transfer.hpp"

// Highway compiles this file once for each SIMD target, and picks the best one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "modes/transfer.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gwscan::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, lane_count>;

constexpr std::size_t powers = 10;  // Of q = (k h)^2.
constexpr std::size_t terms = 26;   // Of x.

/// On a piece, y'' = (m(x) - q) y for x from 0 to 1. C starts with y = 1, and S with y' = 1.
/// Each member holds, for every piece, the coefficients of a polynomial in -q.
struct alignas(64) Matrices {
  std::array<Lanes, powers> s;            ///< S
  std::array<Lanes, powers> s_slope;      ///< S'
  std::array<Lanes, powers> mixing_real;  ///< C' + q S
  std::array<Lanes, powers> mixing_imag;  ///< C - S'
};

/// What mu^2 adds to a free solution, at x = 1.
struct alignas(64) Perturbation {
  std::array<Lanes, powers> value;
  std::array<Lanes, powers> slope;
};

using Coefficients = std::array<Lanes, node_count>;

constexpr auto inverse_factorials = [] {
  std::array<double, terms> values{1};
  for (std::size_t n = 1; n < terms; ++n) values[n] = values[n - 1] / static_cast<double>(n);
  return values;
}();

constexpr auto inverse_steps = [] {  // 1 / (n (n - 1))
  std::array<double, terms> values{};
  for (std::size_t n = 2; n < terms; ++n) values[n] = 1 / static_cast<double>(n * (n - 1));
  return values;
}();

/// Re-expands each panel's polynomial about its piece.
void shift_to_pieces(const PieceBatch& batch, std::size_t lane, Coefficients& m) {
  const Tag d;
  const auto offset = hn::Load(d, &batch.offset[lane]);
  auto power = hn::Set(d, 1.0);
  for (std::size_t i = 0; i < node_count; ++i) hn::Store(hn::Load(d, &batch.mu_squared[i][lane]), d, &m[i][lane]);
  for (std::size_t i = 0; i < node_count; ++i) {
    auto sum = hn::Load(d, &m[node_count - 1][lane]);
    for (std::size_t j = node_count - 1; j > i; --j) {
      sum = hn::MulAdd(offset, sum, hn::Load(d, &m[j - 1][lane]));
      hn::Store(sum, d, &m[j - 1][lane]);
    }
    hn::Store(hn::Mul(sum, power), d, &m[i][lane]);
    power = hn::Mul(power, hn::Load(d, &batch.share[lane]));
  }
}

/// The Taylor recurrence for the solution whose free part starts with x^Parity. The free part is kept out, so that
/// the tiny mixing terms have no cancellation. Row n of the power p belongs to x^(n + 2p + Parity).
template <std::size_t Parity>
void perturb(const Coefficients& m, std::size_t lane, Perturbation& result) {
  const Tag d;
  alignas(64) std::array<Lanes, terms> rows{};  // Holds the previous power's rows until they are overwritten.
  for (std::size_t p = 0; p < powers; ++p) {
    const std::size_t lowest = 2 * p + Parity;
    auto value = hn::Zero(d);
    auto slope = hn::Zero(d);
    hn::Store(hn::Set(d, inverse_factorials[lowest]), d, &rows[0][lane]);
    for (std::size_t n = 2; n + lowest < terms; ++n) {
      auto sum = hn::Load(d, &rows[n][lane]);
      for (std::size_t i = HWY_MIN(n - 1, node_count); i-- > 0;) {
        sum = hn::MulAdd(hn::Load(d, &m[i][lane]), hn::Load(d, &rows[n - 2 - i][lane]), sum);
      }
      const auto term = hn::Mul(sum, hn::Set(d, inverse_steps[n + lowest]));
      hn::Store(term, d, &rows[n][lane]);
      value = hn::Add(value, term);
      slope = hn::MulAdd(hn::Set(d, static_cast<double>(n + lowest)), term, slope);
    }
    hn::Store(value, d, &result.value[p][lane]);
    hn::Store(slope, d, &result.slope[p][lane]);
  }
}

void build_matrices(const PieceBatch& batch, Matrices& matrices) {
  alignas(64) Coefficients m;
  Perturbation c;
  Perturbation s;
  for (std::size_t lane = 0; lane < lane_count; lane += hn::Lanes(Tag())) {
    shift_to_pieces(batch, lane, m);
    perturb<0>(m, lane, c);
    perturb<1>(m, lane, s);
  }
  for (std::size_t p = 0; p < powers; ++p) {
    for (std::size_t i = 0; i < lane_count; ++i) {
      matrices.s[p][i] = s.value[p][i] + inverse_factorials[2 * p + 1];
      matrices.s_slope[p][i] = s.slope[p][i] + inverse_factorials[2 * p];
      matrices.mixing_real[p][i] = c.slope[p][i] - (p > 0 ? s.value[p - 1][i] : 0);
      matrices.mixing_imag[p][i] = c.value[p][i] - s.slope[p][i];
    }
  }
}

void cross(const Matrices& matrices, std::size_t piece, double width, WaveLanes& waves) {
  const Tag d;
  for (std::size_t lane = 0; lane < lane_count; lane += hn::Lanes(d)) {
    const auto kh = hn::Mul(hn::Load(d, &waves.k[lane]), hn::Set(d, width));
    const auto minus_q = hn::Neg(hn::Mul(kh, kh));
    auto sine = hn::Zero(d);
    auto cosine = hn::Zero(d);
    auto mix_real = hn::Zero(d);
    auto mix_imag = hn::Zero(d);
    for (std::size_t p = powers; p-- > 0;) {
      sine = hn::MulAdd(sine, minus_q, hn::Set(d, matrices.s[p][piece]));
      cosine = hn::MulAdd(cosine, minus_q, hn::Set(d, matrices.s_slope[p][piece]));
      mix_real = hn::MulAdd(mix_real, minus_q, hn::Set(d, matrices.mixing_real[p][piece]));
      mix_imag = hn::MulAdd(mix_imag, minus_q, hn::Set(d, matrices.mixing_imag[p][piece]));
    }
    sine = hn::Mul(sine, kh);
    mix_real = hn::Mul(mix_real, hn::Mul(hn::Load(d, &waves.inverse_k[lane]), hn::Set(d, 1 / width)));
    const auto diagonal = hn::Add(cosine, mix_imag);
    const auto ur = hn::Load(d, &waves.u_real[lane]);
    const auto ui = hn::Load(d, &waves.u_imag[lane]);
    const auto pr = hn::Load(d, &waves.p_real[lane]);
    const auto pi = hn::Load(d, &waves.p_imag[lane]);
    // u -> (diagonal - i sine) u + sine p, and p -> mix u + (cosine + i sine) p.
    hn::Store(hn::MulAdd(diagonal, ur, hn::Mul(sine, hn::Add(pr, ui))), d, &waves.u_real[lane]);
    hn::Store(hn::MulAdd(diagonal, ui, hn::Mul(sine, hn::Sub(pi, ur))), d, &waves.u_imag[lane]);
    const auto mixed_real = hn::NegMulAdd(mix_imag, ui, hn::Mul(mix_real, ur));
    const auto mixed_imag = hn::MulAdd(mix_imag, ur, hn::Mul(mix_real, ui));
    hn::Store(hn::MulAdd(cosine, pr, hn::NegMulAdd(sine, pi, mixed_real)), d, &waves.p_real[lane]);
    hn::Store(hn::MulAdd(cosine, pi, hn::MulAdd(sine, pr, mixed_imag)), d, &waves.p_imag[lane]);
  }
}

}  // namespace

void cross_batch(const PieceBatch& batch) {
  Matrices matrices;
  build_matrices(batch, matrices);
  for (std::size_t piece = 0; piece < batch.size; ++piece) {
    for (WaveLanes* waves : batch.modes[piece]) cross(matrices, piece, batch.width[piece], *waves);
  }
}

}  // namespace gwscan::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gwscan {

HWY_EXPORT(cross_batch);

void cross_pieces(const PieceBatch& batch) { HWY_DYNAMIC_DISPATCH(cross_batch)(batch); }

}  // namespace gwscan
#endif
