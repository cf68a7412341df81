#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "gwscan/core/chebyshev.hpp"

namespace gwscan {

/// Sizes are fixed at the widest SIMD vector, so every target does the same arithmetic.
inline constexpr std::size_t lane_count = 8;
using Lanes = std::array<double, lane_count>;

/// Eight modes, with their waves.
struct alignas(64) WaveLanes {
  Lanes k{};
  Lanes inverse_k{};
  Lanes u_real{};
  Lanes u_imag{};
  Lanes p_real{};
  Lanes p_imag{};
};

/// Up to eight pieces of panels, in order of time, each with the modes that must cross it.
struct alignas(64) PieceBatch {
  std::array<Lanes, node_count> mu_squared{};  ///< The panel's polynomial, times the square of the piece's width.
  Lanes offset{};                              ///< Where the piece starts in the panel's x,
  Lanes share{};                               ///< and how much of it it covers.
  Lanes width{};
  std::array<std::span<WaveLanes* const>, lane_count> modes;
  std::size_t size = 0;
};

/// Works out the transfer matrices of the pieces as polynomials in k^2, and takes their modes across.
void cross_pieces(const PieceBatch& batch);

}  // namespace gwscan
