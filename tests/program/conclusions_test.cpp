#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <sstream>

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
  EXPECT_THAT(run("gwscan query a.h5 --points --limits planck2018,act2025").err, HasSubstr("takes one named set"));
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

TEST_F(Conclusions, InstantReheatingOfAnExcludedModelIsNoGap) {
  solve("c",
        "{models: {name: e_model, alpha: [1, 5, 15]}, lambda: cmb, reheating_w: 0, t_reheat_gev: [1e8, 1e14, instant], "
        "k_over_kref: 1, solver: propagator}");
  EXPECT_EQ(table_of("summary c.h5 --limits act2025 --joint").at(0).at("t_reheat_gev_interval"),
            "upper edge of the scan");
}

TEST_F(Conclusions, ForegroundsWorkOnOneModeAndAreStated) {
  const auto expect_snr = [](const std::string& archive, const std::string& years,
                             const std::map<std::string, double>& reference) {
    const Outcome outcome =
        succeed("gwscan query " + archive + " --points --foregrounds --columns all --format csv --years " + years);
    const Record row = parse_csv(outcome.out).back();
    for (const auto& [detector, snr] : reference) EXPECT_NEAR(row.number("snr_" + detector) / snr, 1, 0.05) << detector;
    EXPECT_THAT(outcome.err, AllOf(HasSubstr(years + " year"), HasSubstr(", with foregrounds")));
  };
  expect_snr("a.h5", "4",
             {{"lisa", 5.5024e-5},
              {"taiji", 1.0685e-4},
              {"decigo", 2.2164e-3},
              {"bbo", 2.6362e-3},
              {"et", 1.1854e-5},
              {"ce", 4.5709e-5},
              {"aligo", 1.079e-8},
              {"aplus", 1.9613e-8},
              {"ska", 1.0017e-8},
              {"ipta", 3.5848e-9}});
  solve("stiff",
        "{models: {name: t_model, alpha: 5}, lambda: cmb, reheating_w: 0.6, t_reheat_gev: 1, g_star: standard_model, "
        "k_over_kref: 1, solver: propagator}");
  expect_snr("stiff.h5", "1",
             {{"lisa", 0.013038},
              {"taiji", 0.019794},
              {"decigo", 7.6846},
              {"bbo", 10.439},
              {"et", 0.35664},
              {"ce", 1.8718},
              {"aligo", 4.6079e-3},
              {"aplus", 6.2877e-3},
              {"ska", 6.6965e-9},
              {"ipta", 4.645e-10}});
}

TEST_F(Conclusions, AChainTakesThePlaceOfTheLikelihood) {
  // The weights on this grid are those of a Gaussian with n_s = 0.97 +- 0.004 and r = 0 +- 0.02.
  const auto chi2 = [](double n_s, double r) { return std::pow((n_s - 0.97) / 0.004, 2) + std::pow(r / 0.02, 2); };
  std::ostringstream chain;
  chain << "# weight ns r\n";
  for (int i = -50; i <= 50; ++i) {
    for (int j = 0; j < 100; ++j) {
      const double n_s = 0.97 + 4e-4 * i;
      const double r = 1e-3 * (j + 0.5);
      chain << std::exp(-chi2(n_s, r) / 2) << ' ' << n_s << ' ' << r << '\n';
    }
  }
  write("chain.txt", chain.str());
  const Record row = query("a.h5 --points --chain chain.txt --columns n_s,r,chi2").at(3);
  EXPECT_NEAR(row.number("chi2"), chi2(row.number("n_s"), row.number("r")), 0.1);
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
