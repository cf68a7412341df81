#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "core/log_curve.hpp"
#include "plot/paper_figures.hpp"

namespace gwscan::test {
namespace {

Figure paper_figure(std::string_view name) {
  return std::ranges::find(paper_figures(), name, &PaperFigure::name)->make();
}

/// The largest factor by which the solved points of a chart miss its exact curve.
double worst_miss(const Chart& chart, double from_k) {
  LogCurve exact;
  for (const Dot& dot : chart.curves[0].dots) exact.add(dot.x, dot.y);
  double worst = 0;
  for (const Dot& dot : chart.curves[1].dots) {
    if (dot.x >= from_k) worst = std::fmax(worst, std::abs(std::log(dot.y / exact.at(dot.x).value)));
  }
  return std::exp(worst);
}

TEST(PaperFigures, TheSolverMeetsTheExactCurveOfASharpStep) { EXPECT_LT(worst_miss(paper_figure("ramp")[0], 0), 1.02); }

TEST(PaperFigures, ASharpStartIsFurtherOffThanASmoothOne) {
  const Figure figure = paper_figure("smoothing");
  EXPECT_GT(worst_miss(figure[0], 30), 2 * worst_miss(figure[1], 30));
}

TEST(PaperFigures, TheSpectraMeetTheEstimateFromAnnihilation) {
  for (const Chart& chart : paper_figure("spectra")) {
    LogCurve spectrum;
    for (const Dot& dot : chart.curves[0].dots) spectrum.add(dot.x, dot.y);
    const double highest_hz = chart.curves[0].dots.back().x;
    const Curve& boltzmann = chart.curves.back();
    const Dot expected = *std::ranges::find_if(boltzmann.dots, [&](const Dot& dot) { return dot.x > highest_hz / 5; });
    EXPECT_NEAR(spectrum.at(expected.x).value / expected.y, 1, 0.3);
    EXPECT_EQ(chart.curves.size(), 3U) << "with both asymptotes";
  }
}

}  // namespace

}  // namespace gwscan::test
