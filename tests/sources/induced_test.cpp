#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "gwscan/core/units.hpp"
#include "sources/induced_kernel.hpp"
#include "support/csv.hpp"

namespace gwscan::test {
namespace {

constexpr double spacing = 0.025;

double omega_of(const std::function<double(double)>& power, double k) {
  static const InducedKernel kernel(spacing);
  constexpr int reach = 1000;
  std::vector<double> powers;
  for (int i = -reach; i <= reach; ++i) powers.push_back(power(k * std::exp(i * spacing)));
  return kernel.omega(powers, reach);
}

TEST(InducedKernel, AFlatSpectrumGivesTheClosedForm) {
  EXPECT_NEAR(omega_of([](double) { return 1; }, 1), 0.822244, 1e-4);
  EXPECT_NEAR(InducedKernel(0.1).omega(std::vector<double>(501, 1), 250), 0.822244, 1e-4);
}

TEST(InducedKernel, PeaksAndBrokenPowerLawsMeetADirectQuadrature) {
  const Records rows = parse_csv(read_file(SOURCE_FOLDER "/tests/reference/kernels.csv"));
  ASSERT_GT(rows.size(), 30U);
  for (const Record& row : rows) {
    const auto power = [&](double r) {
      if (row.at("shape") != "lognormal") return row.at("shape") == "flat" ? 1 : 5 / (std::pow(r, -4) + 4 * r);
      const double width = row.number("width");
      return std::exp(-square(std::log(r) / width) / 2) / (std::sqrt(2 * pi) * width);
    };
    EXPECT_NEAR(omega_of(power, row.number("k_over_kpeak")) / row.number("omega_over_a2"), 1, 5e-3)
        << row.at("shape") << " " << row.at("width") << " at " << row.at("k_over_kpeak");
  }
}

}  // namespace

}  // namespace gwscan::test
