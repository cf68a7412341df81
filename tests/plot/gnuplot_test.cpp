#include <gmock/gmock.h>

#include <cmath>

#include "plot/gnuplot_curves.hpp"
#include "plot/gnuplot_script.hpp"
#include "plot/labels.hpp"
#include "plot/ranges.hpp"

namespace gwscan::test {
namespace {

using testing::HasSubstr;

TEST(Gnuplot, EscapesHaveThreeDigitsAndNoDigitFollowsOne) {
  EXPECT_EQ(string_of("a-1 \"`é"), R"("a\055\061 \042\140é")");
}

TEST(Gnuplot, ALineOfOneShadeHasOneColourSoThatItsDashesShow) {
  Chart chart{{"x", false, 0, 1}, {"y", false, 0, 1}, Scale{"z", true, 1, 100}};
  chart.curves.push_back({.dots = {{0, 0, 10}, {1, 1, 10}}, .pattern = 1});
  EXPECT_THAT(plot_command(chart), testing::AllOf(HasSubstr("using 1:2 notitle"), HasSubstr("palette frac 0.5")));
}

TEST(Gnuplot, AKeyThatIsTallerThanItsChartKeepsToTheColumnsThatFit) {
  Chart chart{{"x", false, 0, 1}, {"y", false, 0, 1}};
  chart.curves.assign(9, {.title = "Polynomial attractor, mu = 0.3", .dots = {{0, 0}, {1, 1}}, .colour = "#000000"});
  EXPECT_THAT(gnuplot_script({chart}, "png", {}), HasSubstr("vertical maxrows"));
  EXPECT_THAT(gnuplot_script({chart}, "png", {.width = 3.4, .height = 3, .font_size = 7}),
              HasSubstr("horizontal maxcols 1"));
}

TEST(Scales, AGapStaysAGap) {
  for (const bool log : {false, true}) {
    const Scale scale{"x", log, 1, 100};
    EXPECT_NEAR(value_at(scale, share_of(scale, 7)), 7, 1e-12);
    EXPECT_TRUE(std::isnan(value_at(scale, not_a_number)));
  }
}

TEST(Scales, ATailBelowTheFloorTakesNoRoomUnlessTheUsersRangeShowsIt) {
  Chart chart{{"x", false}, {"y", false}};
  chart.y.floor = 0;
  chart.curves.push_back({.dots = {{0, 2}, {1, 1}, {9, -5}}});
  EXPECT_EQ(with_ranges({chart})[0].x.high, 1);
  fix_range(chart.y, {-6, 3});
  EXPECT_EQ(with_ranges({chart})[0].x.high, 9);
}

TEST(Labels, AvoidEachOtherAndTheLinesAndStayInTheFrame) {
  Chart chart{{"x", false, 0, 1}, {"y", false, 0, 1}};
  chart.curves.push_back({.dots = {{0, 0.48}, {1, 0.48}}, .colour = "#000000"});
  chart.labels = {{"one", "#ff0000", {{0.5, 0.5}}}, {"two", "#00ff00", {{0.5, 0.5}}}, {"far", "#0000ff", {{2, 2}}}};
  const std::vector<PlacedLabel> placed = place_labels(chart, 5);
  ASSERT_EQ(placed.size(), 2U);
  EXPECT_TRUE(5 * std::abs(placed[0].x - placed[1].x) > 0.24 || 3.9 * std::abs(placed[0].y - placed[1].y) > 0.14);
  for (const PlacedLabel& label : placed) EXPECT_GT(3.9 * std::abs(label.y - 0.48), 0.07);
}

}  // namespace
}  // namespace gwscan::test
