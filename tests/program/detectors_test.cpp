#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

class Prospects : public Workspace {
 protected:
  /// LISA's noise as an ASD, from the formulas of arXiv:1803.01944.
  static void write_lisa(const std::string& path) {
    std::string text;
    for (int i = 0; i <= 500; ++i) {
      const double nu = std::pow(10, -5 + i / 100.0);
      const double x = nu / 0.01908538;
      const double acceleration = 9e-30 * (1 + std::pow(4e-4 / nu, 2)) * (1 + std::pow(nu / 8e-3, 4));
      const double path_noise = 2.25e-22 * (1 + std::pow(2e-3 / nu, 4)) + 2 * (1 + std::pow(std::cos(x), 2)) *
                                                                              acceleration /
                                                                              std::pow(2 * std::numbers::pi * nu, 4);
      text += fmt::format("{} {}\n", nu, std::sqrt(path_noise * (1 + 0.6 * x * x) / (0.3 * 6.25e18)));
    }
    write(path, text);
  }

  /// Too cold and red; allowed; too cold and red with too much of r; too much of r; and too hot to exist.
  static void solve_verdicts() {
    solve("scan", R"(models:
  - {name: t_model, t_reheat_gev: [1e-3, 1e12]}
  - {name: t_model, alpha: 100, t_reheat_gev: [1e-3, 1e12, 1e18], label: wide}
lambda: cmb
modes: 64
solver: propagator)");
  }
  static std::string verdicts(const std::string& options) {
    std::string text;
    for (const Record& row : query("scan.h5 --points --columns allowed,excluded_by " + options))
      text += row.at("allowed") + ":" + row.at("excluded_by") + " ";
    return text;
  }
};

TEST_F(Prospects, LisasNoiseInAFileGivesItsSignalToNoise) {
  solve("scan", "{models: starobinsky, lambda: cmb, t_reheat_gev: [1e3, 1e5, 1e12], solver: propagator}");
  write_lisa("mine_asd.txt");
  const Records rows = query("scan.h5 --points --sensitivity mine_asd.txt --sensitivity lisa");
  const Records longer = query("scan.h5 --points --sensitivity mine_asd.txt --n-det 2 --years 4.5");
  ASSERT_EQ(rows.size(), 3U);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    EXPECT_NEAR(rows[i].number("snr_mine_asd") / rows[i].number("snr_lisa"), 1, 0.02);
    EXPECT_NEAR(rows[i].number("margin_mine_asd") / rows[i].number("margin_lisa"), 1, 0.02);
    EXPECT_NEAR(longer[i].number("snr_mine_asd") / rows[i].number("snr_mine_asd"), 3, 1e-9);
  }
}

TEST_F(Prospects, AnOlderArchiveWithTooFewModesGivesNoSignalToNoiseAndAMarginWithAWarning) {
  write_lisa("asd.txt");
  const Outcome outcome = succeed(
      "gwscan query '" SOURCE_FOLDER
      "/tests/archives/format_2_finished.h5' --points --sensitivity asd.txt --format csv --where t_reheat_gev=1e9");
  const Record row = parse_csv(outcome.out).at(0);
  EXPECT_EQ(row.at("snr_asd"), "");
  EXPECT_GT(row.number("margin_asd"), 0);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("snr_asd is missing for 1 point"), HasSubstr("too sparse"),
                                 HasSubstr("margin_asd may be off")));
}

TEST_F(Prospects, TwoFilesOfOneNameStayApart) {
  solve("scan", "{models: starobinsky, lambda: cmb, t_reheat_gev: 1e12, solver: propagator}");
  std::filesystem::create_directory("other");
  write("curve.csv", "frequency_hz,omega_h2\n1e5,1e-16\n1e6,1e-18\n1e7,1e-15\n");
  write("other/curve.csv", "1e5 1e-15\n1e6 1e-17\n1e7 1e-14\n");
  const Record row =
      query("scan.h5 --points --columns all --sensitivity curve.csv --sensitivity other/curve.csv").at(0);
  EXPECT_NEAR(row.number("margin_curve"), 3.55e-3, 0.05e-3);
  EXPECT_NEAR(row.number("margin_curve_2") / row.number("margin"), 0.1, 1e-9);
}

TEST_F(Prospects, EachExclusionHasItsCausesAndAFailedPointIsNotAllowed) {
  solve_verdicts();
  EXPECT_EQ(verdicts(""), "0:n_s+bbn 1: 0:n_s+r+bbn 0:r :unknown ");
  EXPECT_EQ(verdicts("--limits act2025"), "0:n_s+bbn 0:n_s 0:n_s+r+bbn 0:n_s+r :unknown ");
  EXPECT_EQ(verdicts("--limits 'planck2018,r<1,lvk<1e-16'"), "0:n_s+bbn 1: 0:n_s+bbn 0:lvk :unknown ");
  EXPECT_EQ(verdicts("--limits 'n_star>50'"), "0:n_star 1: 0:n_star 1: :unknown ");
  EXPECT_EQ(verdicts("--where allowed=true"), "1: ");
  EXPECT_EQ(verdicts("--where excluded_by=r"), "0:n_s+r+bbn 0:r ");
  EXPECT_EQ(verdicts("--where excluded_by!=bbn --sort excluded_by"), ":unknown 0:r 1: ");
  const Outcome outcome = succeed("gwscan query scan.h5 --points --limits cmb2025 --format csv");
  EXPECT_EQ(parse_csv(outcome.out).at(0).at("limits"), "cmb2025");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("cmb2025"), HasSubstr("no likelihood"), HasSubstr("2512.10613"),
                                 HasSubstr("unknown for 1 point")));
  EXPECT_EQ(succeed("gwscan query scan.h5 --points --where status=ok").err.find("limits"), std::string::npos);
  EXPECT_THAT(run("gwscan query scan.h5 --limits 'ns>0.9'").err, HasSubstr("did you mean 'n_s'"));
}

TEST_F(Prospects, AParameterKeepsItsNameAgainstOurs) {
  solve(
      "scan",
      R"y({models: {name: formula, potential: "lambda*allowed*snr_lisa*tanh(phi/2)^2", parameters: {allowed: 3, snr_lisa: 5}},
lambda: cmb, t_reheat_gev: 1e12, solver: propagator})y");
  const Record row = query("scan.h5 --points --sensitivity lisa --limits planck2018").at(0);
  EXPECT_EQ(row.at("allowed") + row.at("snr_lisa") + row.at("gwscan_allowed"), "351");
  EXPECT_NEAR(row.number("gwscan_snr_lisa") / row.number("margin_lisa"), 1, 0.02);
}

TEST_F(Prospects, TodaysValueBetweenModesHasTheBendsOfTheTransfer) {
  const std::string start = "{models: starobinsky, lambda: cmb, t_reheat_gev: 1e9, solver: propagator, frequency_hz: ";
  solve("coarse", start + "[1e-14, 1e-12, 1e-9, 1e-7]}");
  solve("direct", start + "2e-11}");
  const double direct = query("direct.h5")[0].number("omega_today_h2");
  EXPECT_NEAR(query("coarse.h5 --at 2e-11")[0].number("omega_today_h2") / direct, 1, 1e-3);
  const Record line = parse_csv(succeed("gwscan compare coarse.h5 direct.h5 --format csv").out).at(0);
  EXPECT_NEAR(line.number("omega_today_h2_b") / direct, 1, 1e-6);
  EXPECT_NEAR(line.number("ratio_today"), 1, 1e-3);
  EXPECT_THAT(succeed("gwscan compare coarse.h5 direct.h5 --limits act2025 --sensitivity ska").out,
              AllOf(HasSubstr("excluded_by"), HasSubstr("snr_ska")));
}

TEST_F(Prospects, TheMapNamesItsCausesAndDetectorsOnAGridAndOnSamples) {
  const std::string rest =
      "lambda: cmb\nfrequency_hz: {from: 1e-3, to: 100, points: 40}\nsolver: propagator\ntolerance: 1e-2\n";
  solve("grid",
        "models: {name: t_model, alpha: {from: 1, to: 100, points: 4}}\nt_reheat_gev: [1e-3, 1, 1e9, 1e12, 1e18]\n" +
            rest);
  const std::string sample = "t_reheat_gev: {from: 1, to: 1e12}\nsample: {points: 32, seed: 1}\n" + rest;
  solve("sample", "models: {name: t_model, alpha: {from: 1, to: 100}}\n" + sample);
  solve("wide", "models: {name: t_model, alpha: {from: 1, to: 100}}\ng_star: {from: 50, to: 200}\n" + sample);
  const auto map = [](const std::string& archive, const std::string& options) {
    const Outcome outcome =
        succeed(fmt::format("gwscan plot {}.h5 --x t_reheat_gev --y alpha {} -o map.svg", archive, options));
    return outcome.err + read_file("map.svg");
  };
  EXPECT_THAT(map("grid", "--z allowed"),
              AllOf(HasSubstr("allowed by planck2018"), HasSubstr(">BBN<"), HasSubstr("r too high"), HasSubstr(">BBO<"),
                    HasSubstr("no result"), Not(HasSubstr(">LISA<"))));
  EXPECT_THAT(map("sample", "--z excluded_by --sensitivity bbo --snr 2"),
              AllOf(HasSubstr("r too high"), HasSubstr("SNR = 2"), Not(HasSubstr("no single surface"))));
  EXPECT_THAT(map("wide", "--z allowed --sensitivity bbo"),
              AllOf(HasSubstr("excluded: r"), HasSubstr("no single surface")));
  EXPECT_THAT(map("sample", "--z r --snr 1"), HasSubstr(">BBO<"));
  EXPECT_THAT(map("wide", "--colour-by r"), HasSubstr("α"));
}

TEST_F(Prospects, TheMapKnowsEachSignalToNoiseThoughAPointHasTwoModes) {
  write_lisa("asd.txt");
  solve("scan", R"(models: {name: t_model, alpha: 5}
lambda: cmb
reheating_w: {from: 0, to: 1, spacing: linear}
t_reheat_gev: {from: 1, to: 1e12}
sample: 32
modes: 2
solver: propagator)");
  const Outcome outcome =
      succeed("gwscan plot scan.h5 --x t_reheat_gev --y reheating_w --z allowed --sensitivity asd.txt -o map.svg");
  EXPECT_THAT(outcome.err, Not(HasSubstr("no contour")));
  EXPECT_THAT(read_file("map.svg"),
              AllOf(Not(HasSubstr("SNR unknown")), HasSubstr(">0.6<")));  // The axis of w is linear.
}

TEST_F(Prospects, TheSpectraStandAgainstAllTenDetectorsAndTheBounds) {
  solve("scan", "{models: starobinsky, lambda: cmb, t_reheat_gev: [1e6, 1e12], solver: propagator}");
  succeed(
      "gwscan plot scan.h5 --sensitivity all --bounds -o today.svg && gwscan plot scan.h5 --y omega_h2 --sensitivity "
      "bbo -o paper.svg");
  for (const char* name :
       {"LISA", "Taiji", "DECIGO", "BBO", "ET", "CE", "aLIGO", "A+", "SKA", "IPTA", "LVK", "NANOGrav"})
    EXPECT_THAT(read_file("today.svg"), HasSubstr(fmt::format(">{}<", name)));
  EXPECT_THAT(read_file("today.svg"), AllOf(HasSubstr("today"), Not(HasSubstr("omitted"))));
  EXPECT_THAT(read_file("paper.svg"), HasSubstr("neutrino damping omitted"));
}

}  // namespace
}  // namespace gwscan::test
