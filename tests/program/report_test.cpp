#include <fmt/format.h>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

class Reports : public Workspace {
 protected:
  Reports() {
    solve("scan",
          "models: [{name: t_model, alpha: [1, 2]}, starobinsky]\nlambda: 2e-11\ngamma_over_m: {from: 1e-3, to: 0.1, "
          "points: 5}\n"
          "k_over_kref: [{from: 1e-12, to: 10, points: 53}, 1e5]\nsolver: propagator");
  }
  static void expect_bad_input(const std::string& arguments, const std::string& cause) {
    const Outcome outcome = run("gwscan " + arguments);
    EXPECT_EQ(outcome.code, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
};

TEST_F(Reports, ConditionsCombineAndForgiveRounding) {
  EXPECT_EQ(query("scan.h5 --points --where gamma_over_m=0.01").size(), 3U);
  EXPECT_EQ(query("scan.h5 --points --where gamma_over_m=0.00316228").size(), 3U);
  EXPECT_EQ(query("scan.h5 --points --where 'model!=starobinsky,alpha>1' --where 'gamma_over_m<=1e-2'").size(), 3U);
  EXPECT_EQ(query("scan.h5 --where 'status=noise,model=T-Model,k_over_kref>10'").size(), 10U);
  expect_bad_input("query scan.h5 --where gama_over_m=1", "did you mean 'gamma_over_m'");
  expect_bad_input("query scan.h5 --where alpha=1,5", "decimal comma");
  expect_bad_input("query scan.h5 --points --columns f", "for each mode");
}

TEST_F(Reports, AnEmptyResultSaysWhichValuesExist) {
  const Outcome outcome = succeed("gwscan query scan.h5 --where alpha=3,model=other --columns f --format csv");
  EXPECT_EQ(outcome.out, "f\n");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("alpha has 1, 2"), HasSubstr("'starobinsky', 't_model'")));
}

TEST_F(Reports, SortingAndALimitGiveTheTop) {
  const Records top = query("scan.h5 --points --sort -alpha,gamma_over_m:desc --limit 2");
  ASSERT_EQ(top.size(), 2U);
  EXPECT_EQ(std::pair(top[0].at("point"), top[1].at("point")), std::pair(std::string("9"), std::string("8")));
  EXPECT_EQ(query("scan.h5 --limit 7").size(), 7U);
}

TEST_F(Reports, AFrequencyIsInterpolatedButNeverExtrapolated) {
  solve("direct", "{models: starobinsky, lambda: 2e-11, gamma_over_m: 0.1, frequency_hz: 0.1}");
  const Records rows = query("scan.h5 --where model=starobinsky,gamma_over_m=0.1 --at 1e-9,0.1,1e11");
  EXPECT_EQ(rows[0].at("status") + rows[0].at("omega_h2"), "out_of_range");
  EXPECT_NEAR(rows[1].number("omega_h2") / query("direct.h5")[0].number("omega_h2"), 1, 1e-4);
  EXPECT_EQ(rows[2].at("status") + rows[2].at("omega_h2"), "noise");
}

TEST_F(Reports, AMarginIsTheLargestRatioToTheCurve) {
  write("my curve.csv", "frequency,omega\n0.01,1e-10\n0.1,1e-20\n1,1e-10\n");
  const Record row = query("scan.h5 --where point=0 --at 0.1 --sensitivity 'my curve.csv'")[0];
  EXPECT_NEAR(row.number("margin_my_curve") * 1e-20 / row.number("omega_today_h2"), 1,
              3e-3);  // The margin comes from the compact curve.
}

TEST_F(Reports, AClosedPipeIsQuietAndAFullDiskIsNot) {
  const Outcome piped = succeed("set -o pipefail; gwscan query scan.h5 --columns all --format json | head -1");
  EXPECT_EQ(piped.out + piped.err, "[\n");
  EXPECT_EQ(run("gwscan query scan.h5 >/dev/full").code, 1);
}

TEST_F(Reports, CompareTakesTwoArchivesAndListsCandidates) {
  solve("other", "{models: starobinsky, lambda: 4e-11, gamma_over_m: 0.1, frequency_hz: [1, 10]}");
  const Records rows =
      parse_csv(succeed("gwscan compare other.h5 scan.h5 --b model=starobinsky,gamma_over_m=0.1 --format csv").out);
  ASSERT_GT(rows.size(), 2U);
  for (const Record& row : rows) EXPECT_NEAR(row.number("ratio"), 2, 0.01);
  expect_bad_input("compare scan.h5 --a alpha=2 --b point=0", "point=9  model=t_model,gamma_over_m=0.1");
}

TEST_F(Reports, EveryKindOfPlotIsDrawnInEveryFormat) {
  for (const auto& [options, text] : std::vector<std::pair<std::string, std::string>>{
           {"--where gamma_over_m=0.1 --ratio --asymptotes", "ratio to"},
           {"--sensitivity all --neff-bound", "DECIGO"},
           {"--x k_over_kref --y f", "starobinsky"},
           {"--x n_s --y r", "Planck"},
           {"--x gamma_over_m --y delta_neff", "α = 2"},
           {"--where model=t_model --x alpha --y gamma_over_m --z r", "Γ/m"}}) {
    for (const char* type : {"png", "pdf", "svg"})
      succeed(fmt::format("gwscan plot scan.h5 {} -o plot.{}", options, type));
    EXPECT_TRUE(read_file("plot.png").starts_with("\x89PNG") && read_file("plot.pdf").starts_with("%PDF"));
    EXPECT_THAT(read_file("plot.svg"), HasSubstr(text));
  }
  expect_bad_input("plot scan.h5 -o plot.gif", ".png, .pdf or .svg");
  expect_bad_input("plot scan.h5 --where status=noise -o none.png", "nothing to draw");
}

TEST_F(Reports, NoTwoSeriesLookAlike) {
  solve("many",
        "{models: {name: t_model, alpha: {from: 1, to: 9, points: 9}}, lambda: 2e-11, gamma_over_m: [0.1, 0.2], "
        "modes: 2, solver: propagator}");
  succeed("gwscan plot many.h5 --x gamma_over_m --y r -o many.py");
  EXPECT_EQ(
      succeed(R"(sed -n 's/.*ax.plot.*color=\("#[^"]*"\).*marker=\("[^"]*"\).*/\1 \2/p' many.py | sort -u | wc -l)")
          .out,
      "9\n");
}

TEST_F(Reports, WithoutGnuplotOnlyPicturesFail) {
  const std::string bare = "PATH=/nowhere '" BUILD_FOLDER "/gwscan' ";
  const Outcome outcome = run(bare + "plot scan.h5 -o plot.png");
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.err, HasSubstr("apt-get install gnuplot-nox"));
  EXPECT_THAT(files(), testing::ElementsAre("scan.h5", "scan.yaml"));
  succeed(bare + "query scan.h5");
}

TEST_F(Reports, ALabelStaysText) {
  const std::string label = R"(=`touch run` "a_b^c", {x} @y & <z> \101 %s,n=2)";
  solve("label",
        fmt::format("{{models: {{name: t_model, label: '{}'}}, lambda: 2e-11, gamma_over_m: 0.1, k_over_kref: [1, 2]}}",
                    label));
  write("label.txt", label);
  EXPECT_EQ(query("label.h5 --where \"model=$(cat label.txt),alpha=1\"").at(0).at("model"), "'" + label);
  succeed("gwscan plot label.h5 -o label.svg && gwscan query label.h5 --format json >label.json");
  python(R"(import json, xml.etree.ElementTree as tree
label = open("label.txt").read()
assert json.load(open("label.json"))[0]["model"] == label
assert label in "".join(tree.parse("label.svg").getroot().itertext()))");
  EXPECT_FALSE(std::filesystem::exists("run"));
}

using Commands = Workspace;

TEST_F(Commands, TraceGivesTheBackgroundWithoutDecay) {
  write("scan.yaml", "{models: t_model, lambda: 2e-11, gamma_over_m: 0}");
  const Records rows = parse_csv(succeed("gwscan trace scan.yaml --end-time 50").out);
  EXPECT_NEAR(rows.back().number("t"), 50, 1e-9);
  EXPECT_NEAR(rows.front().number("w"), -1, 1e-3);
  for (const Record& row : rows) EXPECT_NEAR(3 * std::pow(row.number("hubble"), 2) / row.number("rho_phi"), 1, 1e-9);
  EXPECT_EQ(run("gwscan trace scan.yaml").code, 2);
  EXPECT_EQ(run("gwscan run scan.yaml").code, 2);
}

TEST_F(Commands, VerifyFindsWrongNumbersBehindRightChecksums) {
  write("scan.yaml", small_scan);
  succeed("'" BUILD_FOLDER "/benchmarks/fill_archive' scan.yaml");
  const Outcome outcome = run("gwscan verify scan.h5 --seed 1");
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("0 damaged"), HasSubstr("miss the tolerance")));
}

TEST_F(Commands, ProfileGivesTheInstantPlateau) {
  const Records rows = parse_csv(succeed("gwscan profile instant --k 0.1,30 --format csv").out);
  ASSERT_EQ(rows.size(), 2U);
  for (const Record& row : rows) EXPECT_NEAR(row.number("k4f"), 0.25, 2.5e-5);
  EXPECT_EQ(run("gwscan profile instant --k 0.1 --parametrization alpha-beta").code, 2);
}

}  // namespace
}  // namespace gwscan::test
