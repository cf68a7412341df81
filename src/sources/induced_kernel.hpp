#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace gwscan {

/// Omega of the waves that Gaussian scalars induce in radiation (arXiv:1804.08577), as a quadratic form in P_zeta on an
/// even grid in ln k. Between its values, P_zeta counts as a cubic.
class InducedKernel {
 public:
  explicit InducedKernel(double spacing);

  /// Omega, while radiation rules, at the k of `power[at]`. P_zeta is zero outside `power`.
  [[nodiscard]] double omega(std::span<const double> power, std::ptrdiff_t at) const;

 private:
  /// The weights of P(v k) P(u k) for one v, and for neighbouring u.
  struct Row {
    std::ptrdiff_t first_u = 0;
    std::vector<double> weights;
  };

  void add_line(double s, double width);
  void add_node(double u, double v, double weight);

  double spacing_;
  std::ptrdiff_t first_v_;
  std::vector<Row> rows_;
};

}  // namespace gwscan
