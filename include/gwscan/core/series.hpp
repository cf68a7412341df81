#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace gwscan {

/// A Taylor series, cut off after `Size` terms. Its arithmetic gives exact derivatives.
template <std::size_t Size, typename Real = double>
struct Series {
  std::array<Real, Size> c{};

  static Series constant(Real value) { return {{value}}; }

  [[nodiscard]] Real operator()(Real x) const {
    // Horner's rule on the even and the odd terms apart, so that neither waits for the other.
    std::array<Real, 2> sums{};
    const Real x_squared = x * x;
#pragma GCC unroll 16
    for (std::size_t done = 0; done < Size; ++done) {
      const std::size_t i = Size - 1 - done;
      sums[i % 2] = done < 2 ? c[i] : sums[i % 2] * x_squared + c[i];
    }
    return sums[0] + x * sums[1];
  }

  /// The last term of the result is unknown, and left at zero.
  [[nodiscard]] Series derivative() const {
    Series result;
    for (std::size_t i = 1; i < Size; ++i) result.c[i - 1] = static_cast<Real>(i) * c[i];
    return result;
  }

  /// The first `Terms` terms about `x`, in a variable whose unit is `scale` of the old one.
  template <std::size_t Terms>
  [[nodiscard]] Series<Terms, Real> about(Real x, Real scale = 1) const {
    static_assert(Terms <= Size);
    std::array<Real, Size> shifted = c;
    Series<Terms, Real> result;
    Real power = 1;
    for (std::size_t i = 0; i < Terms; ++i, power *= scale) {
      if (x != 0) {
        for (std::size_t j = Size - 1; j > i; --j) shifted[j - 1] += x * shifted[j];
      }
      result.c[i] = shifted[i] * power;
    }
    return result;
  }

  friend Series operator+(Series a, const Series& b) {
    for (std::size_t i = 0; i < Size; ++i) a.c[i] += b.c[i];
    return a;
  }
  friend Series operator-(Series a, const Series& b) {
    for (std::size_t i = 0; i < Size; ++i) a.c[i] -= b.c[i];
    return a;
  }
  friend Series operator*(Real factor, Series a) {
    for (Real& term : a.c) term *= factor;
    return a;
  }
  friend Series operator*(const Series& a, const Series& b) {
    Series result;
    for (std::size_t i = 0; i < Size; ++i) {
      for (std::size_t j = 0; j <= i; ++j) result.c[i] += a.c[j] * b.c[i - j];
    }
    return result;
  }
  friend Series operator/(Series a, const Series& b) {
    for (std::size_t i = 0; i < Size; ++i) {
      for (std::size_t j = 1; j <= i; ++j) a.c[i] -= b.c[j] * a.c[i - j];
      a.c[i] /= b.c[0];
    }
    return a;
  }
  friend Series sqrt(Series a) {
    a.c[0] = std::sqrt(a.c[0]);
    for (std::size_t i = 1; i < Size; ++i) {
      for (std::size_t j = 1; j < i; ++j) a.c[i] -= a.c[j] * a.c[i - j];
      a.c[i] /= 2 * a.c[0];
    }
    return a;
  }
};

}  // namespace gwscan
