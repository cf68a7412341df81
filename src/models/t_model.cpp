#include <cmath>

#include "models/built_in.hpp"

namespace gwscan {
namespace {

/// V = lambda [sqrt(6 alpha) tanh(phi / sqrt(6 alpha))]^(2n).
class TModel final : public Potential {
 public:
  TModel(int n, double alpha) : n_(n), width_(std::sqrt(6 * alpha)) {}

  [[nodiscard]] PotentialValue at(double phi) const override {
    const Exponential decay(-2 * std::abs(phi) / width_);
    const double inverse = 1 / (1 + decay.value);
    const double tanh = std::copysign(decay.less_one * inverse, phi);
    return even_power({width_ * tanh, 4 * decay.value * square(inverse)}, n_);
  }

 private:
  int n_;
  double width_;
};

}  // namespace

ModelType t_model() {
  return {"t_model",
          "lambda [sqrt(6 alpha) tanh(phi / sqrt(6 alpha))]^(2n)",
          {power_parameter, alpha_parameter},
          [](std::span<const double> values) -> std::shared_ptr<const Potential> {
            return std::make_shared<TModel>(static_cast<int>(values[0]), values[1]);
          }};
}

}  // namespace gwscan
