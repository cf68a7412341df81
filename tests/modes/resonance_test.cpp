#include <gtest/gtest.h>

#include "gwscan/background/background.hpp"
#include "gwscan/models/registry.hpp"
#include "modes/resonance.hpp"

namespace gwscan::test {
namespace {

TEST(Resonances, ALargerAllowedErrorIsKept) {
  const Background background =
      solve_background(*find_model_type("starobinsky")->make({}), {.gamma = 1e-8, .collocation = true},
                       Precision::for_tolerance(1e-6), {});
  Resonances exact(background.harmonics, 0);
  for (const double error : {1e-7, 1e-5}) {
    Resonances quick(background.harmonics, error);
    for (double k = 30; k < 1e5; k *= 1.07) {
      const Complex wanted = exact.gain(k, 1, 0);
      EXPECT_LT(std::abs(quick.gain(k, 1, 0) - wanted), 10 * error * std::abs(wanted)) << k;
    }
  }
}

}  // namespace

}  // namespace gwscan::test
