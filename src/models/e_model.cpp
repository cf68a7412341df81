#include <cmath>

#include "models/built_in.hpp"

namespace gwscan {
namespace {

/// V = lambda [w (1 - exp(-phi / w))]^(2n) with w = sqrt(3 alpha / 2). Starobinsky's model has n = alpha = 1.
class EModel final : public Potential {
 public:
  EModel(int n, double alpha) : n_(n), width_(std::sqrt(1.5 * alpha)) {}

  [[nodiscard]] PotentialValue at(double phi) const override {
    const Exponential decay(-phi / width_);
    return even_power({-width_ * decay.less_one, decay.value}, n_);
  }

 private:
  int n_;
  double width_;
};

}  // namespace

ModelType e_model() {
  return {"e_model",
          "lambda [sqrt(3 alpha/2) (1 - exp(-phi / sqrt(3 alpha/2)))]^(2n)",
          {power_parameter, alpha_parameter},
          [](std::span<const double> values) -> std::shared_ptr<const Potential> {
            return std::make_shared<EModel>(static_cast<int>(values[0]), values[1]);
          }};
}

ModelType starobinsky() {
  return {"starobinsky",
          "(3/2) lambda (1 - exp(-sqrt(2/3) phi))^2",
          {},
          [](std::span<const double>) -> std::shared_ptr<const Potential> { return std::make_shared<EModel>(1, 1); }};
}

}  // namespace gwscan
