#include <gtest/gtest.h>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

class Conclusions : public Workspace {
 protected:
  Conclusions() {
    solve("a",
          "{models: starobinsky, lambda: cmb, t_reheat_gev: [1e-2, 1e4, 1e8, 1e12], g_star: standard_model, "
          "k_over_kref: 1, solver: propagator}");
    solve(
        "b",
        R"({models: {name: formula, label: 'a $x_1 \"&', potential: lambda*tanh(phi/F)^2, parameters: {F: [2, 30]}}, lambda: cmb, t_reheat_gev: 1e9, modes: 3, solver: propagator})");
  }
  static Records table_of(const std::string& command) {
    return parse_csv(succeed("gwscan " + command + " --format csv").out);
  }
};

TEST_F(Conclusions, SeveralArchivesReadAsOne) {
  const Records rows = query("a.h5 b.h5 --sort r:desc --columns archive,point,F,r,f");
  ASSERT_EQ(rows.size(), 10U);
  EXPECT_EQ(rows[0].at("archive") + " " + rows[0].at("point") + " " + rows[0].at("F"), "b.h5 1 30");
  EXPECT_EQ(query("a.h5 b.h5 --where archive=b.h5 --columns f,snr_et,model"), query("b.h5 --columns f,snr_et,model"));
  succeed("gwscan plot a.h5 b.h5 --x n_s --y r --limits planck2018,act2025 -o plane.svg");
  EXPECT_THAT(read_file("plane.svg"), AllOf(HasSubstr("act2025"), HasSubstr("planck2018")));
  EXPECT_THAT(run("gwscan query a.h5 ./a.h5").err, HasSubstr("twice"));
}

TEST_F(Conclusions, ASummaryAgreesWithTheQuery) {
  const Records rows = table_of("summary b.h5 a.h5 --joint");
  const Records allowed = query("a.h5 --points --joint --where allowed=1 --columns t_reheat_gev,chi2");
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_EQ(rows[0].at("model"), "starobinsky");
  EXPECT_EQ(rows[0].number("allowed"), allowed.size());
  EXPECT_EQ(rows[0].at("best_chi2"), allowed.back().at("chi2"));
  EXPECT_EQ(rows[0].at("t_reheat_gev_min"), allowed.front().at("t_reheat_gev"));
  EXPECT_EQ(rows[0].at("t_reheat_gev_interval"), "upper edge of the scan");
  EXPECT_THAT(succeed("gwscan summary b.h5 --format latex").out, HasSubstr(R"(a \$x\_1 \textbackslash{}"\& & $2$)"));
}

TEST_F(Conclusions, ForegroundsWorkOnOneModeAndAreStated) {
  const Outcome outcome =
      succeed("gwscan query a.h5 --points --years 4 --foregrounds --columns snr_lisa,snr_bbo,snr_ska --format csv");
  const Record row = parse_csv(outcome.out).at(3);
  for (const auto& [column, snr] : {std::pair("snr_lisa", 5.5024e-5), {"snr_bbo", 2.6362e-3}, {"snr_ska", 1.0017e-8}})
    EXPECT_NEAR(row.number(column) / snr, 1, 0.02) << column;
  EXPECT_THAT(outcome.err, HasSubstr("4 years, with foregrounds"));
}

TEST_F(Conclusions, ManyPointsAreRankedByTheSnrOfTheirDifference) {
  const Records rows = table_of("compare a.h5 --a point=3 --b 'point>=0' --sensitivity bbo");
  ASSERT_EQ(rows.size(), 4U);
  EXPECT_EQ(rows[0].at("point") + rows[3].at("point"), "03");
  EXPECT_NEAR(rows[0].number("snr_difference") / query("a.h5 --points --columns snr_bbo")[3].number("snr_bbo"), 1,
              0.01);
  EXPECT_EQ(rows[3].number("snr_difference"), 0);
}

TEST_F(Conclusions, AScriptForMatplotlibDrawsEveryKindOfPictureAndKeepsLabelsText) {
  solve("map",
        "{models: {name: t_model, alpha: 5}, lambda: cmb, reheating_w: [0.2, 0.6, 1], t_reheat_gev: [1, 1e4, 1e8], "
        "modes: 16, solver: propagator}");
  for (const std::string options :
       {"b.h5 --sensitivity lisa --bounds --ratio", "a.h5 b.h5 --x n_s --y r --size 3.4,4 --font-size 7",
        "map.h5 --x t_reheat_gev --y reheating_w --z allowed", "map.h5 --x t_reheat_gev --y reheating_w --z n_s"})
    succeed("gwscan plot " + options +
            " -o figure.py && MPLCONFIGDIR=. " PYTHON " figure.py figure.svg && cat figure.svg >> all.svg");
  EXPECT_THAT(read_file("all.svg"), HasSubstr(R"(x_1 \"&amp;)"));
}

}  // namespace

}  // namespace gwscan::test
