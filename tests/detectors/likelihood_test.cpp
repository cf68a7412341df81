#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "detectors/detector.hpp"
#include "detectors/limits.hpp"
#include "support/csv.hpp"

namespace gwscan::test {
namespace {

CmbLikelihood likelihood_of(const std::string& set) {
  return std::ranges::find(named_limits(), set, &Limits::name)->likelihood.value();
}

TEST(Likelihoods, EverySetMeetsItsReferenceValuesAndLevels) {
  const Records rows = parse_csv(read_file(SOURCE_FOLDER "/tests/reference/chi2.csv"));
  ASSERT_EQ(rows.size(), 25U);
  for (const Record& row : rows) {
    const CmbLikelihood set = likelihood_of(row.at("set"));
    EXPECT_NEAR(set.chi2(row.number("n_s"), row.number("r")), row.number("chi2"), 1e-3);
    EXPECT_NEAR(set.level(0.68), row.number("level_68"), 1e-3);
    EXPECT_NEAR(set.level(0.95), row.number("level_95"), 1e-3);
  }
}

TEST(Likelihoods, AChainDrawnFromASetGivesBackItsContours) {
  const CmbLikelihood set = likelihood_of("act2025");
  std::mt19937_64 random(25);  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  const auto draw = [&] { return std::ldexp(static_cast<double>(random() >> 11U), -53); };
  std::vector<ChainSample> chain;
  while (chain.size() < 20'000) {
    const ChainSample sample{0.955 + 0.04 * draw(), 0.1 * draw(), 1};
    if (draw() < std::exp(-set.chi2(sample.n_s, sample.r) / 2)) chain.push_back(sample);
  }
  const auto [fit, misfit] = fit_likelihood(chain);
  EXPECT_LT(misfit, 0.01);
  for (const auto& [n_s, r] : set.contour(set.level(0.95))) EXPECT_NEAR(fit.chi2(n_s, r), fit.level(0.95), 0.3);
  for (std::size_t i = 0; i < chain.size(); i += 2) chain[i].n_s += 0.02;
  EXPECT_GT(fit_likelihood(chain).misfit, 0.04);
}

TEST(Foregrounds, PowerLawsHaveTheirReferenceSnr) {
  const Records rows = parse_csv(read_file(SOURCE_FOLDER "/tests/reference/snr.csv"));
  ASSERT_EQ(rows.size(), 20U);
  for (const Record& row : rows) {
    const auto index =
        static_cast<std::size_t>(std::ranges::find(detector_keys, row.at("detector")) - detector_keys.begin());
    LogCurve law;
    for (const double hz : {1e-12, 1e6})
      law.add(hz, row.number("omega_h2_at_pivot") * std::pow(hz / row.number("pivot_hz"), row.number("slope")));
    const double years = row.number("years");
    SCOPED_TRACE(row.at("detector") + ", " + row.at("years") + " years, slope " + row.at("slope"));
    EXPECT_NEAR(built_in_detector(index, {years}).detect(law).snr / row.number("snr_clean"), 1, 0.02);
    EXPECT_NEAR(built_in_detector(index, {years, 1}).detect(law).snr / row.number("snr_with_foregrounds"), 1, 0.02);
  }
}

}  // namespace

}  // namespace gwscan::test
