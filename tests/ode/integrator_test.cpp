#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "gwscan/core/units.hpp"
#include "gwscan/ode/integrator.hpp"
#include "gwscan/ode/root.hpp"

namespace gwscan::test {
namespace {

/// A harmonic oscillator, a decay, and y' = y^2, which is infinite at t = 1/y(0).
struct KnownSolutions : OdeSystem {
  double latest = 0;

  void rates(double time, const double* y, double* rates) noexcept override {
    latest = std::max(latest, time);
    std::ranges::copy(std::array{y[1], -y[0], -y[2] / 10, y[3] * y[3]}, rates);
  }
  void allowed_errors(const double* y, double* errors) noexcept override {
    for (int i = 0; i < 4; ++i) errors[i] = 1e-12 * (1 + std::abs(y[i]));
  }
};

Status status_of_run(double first, double end, const Work& work) {
  KnownSolutions system;
  Integrator integrator(system, 4, work);
  integrator.restart(0, std::array{0.0, 1.0, 1.0, first}, {end});
  try {
    (void)integrator.advance(end);
    return Status::ok;
  } catch (const Unsolvable& failure) {
    return failure.status();
  }
}

TEST(Integrator, MeetsClosedFormsAndNeverLooksPastItsEnd) {
  KnownSolutions system;
  const Work work;
  Integrator integrator(system, 4, work);
  integrator.restart(0, std::array{0.0, 1.0, 1.0, 0.01}, {20});
  for (const double t : {0.5, 7.0, 20.0, 50.0}) {
    if (t > 20) integrator.extend(t);
    const std::span<const double> y = integrator.advance(t);
    EXPECT_NEAR(y[0], std::sin(t), 1e-9);
    EXPECT_NEAR(y[2], std::exp(-t / 10), 1e-10);
    EXPECT_NEAR(y[3], 1 / (100 - t), 1e-10);
    EXPECT_LE(system.latest, std::max(t, 20.0));
  }
}

TEST(Integrator, ALongRunPollsAndEndsAtItsBudget) {
  int polls = 0;
  EXPECT_EQ(status_of_run(0, 1e3, {1e6, [&] { ++polls; }}), Status::ok);
  EXPECT_GT(polls, 5);
  EXPECT_EQ(status_of_run(0, 1e3, {1e3}), Status::work_budget);
  EXPECT_NE(status_of_run(1, 2, {1e5}), Status::ok);
}

TEST(FindRoot, ReachesFullPrecisionOrGivesTheBetterEnd) {
  EXPECT_NEAR(find_root([](double x) { return std::cos(x); }, 3, 1), pi / 2, 1e-15);
  EXPECT_EQ(find_root([](double x) { return x; }, 1, 2), 1);
}

}  // namespace

}  // namespace gwscan::test
