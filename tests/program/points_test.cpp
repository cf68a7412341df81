#include <fmt/format.h>

#include <cmath>

#include "support/workspace.hpp"

// Samples, tables and tied decays, through the real program.

namespace gwscan::test {
namespace {

using Scattered = Workspace;

const std::string quick = "k_over_kref: [0.1, 2]\nsolver: propagator\n";

std::string all_of(const std::string& archive) { return "gwscan query " + archive + " --columns all --format csv"; }

TEST_F(Scattered, ASampleGrowsWithoutSolvingAPointTwice) {
  const std::string config = quick +
                             "models: {name: t_model, alpha: {from: 1, to: 10}}\nlambda: [1e-11, 2e-11]\n"
                             "gamma_over_m: {from: 0.05, to: 0.3, spacing: linear}\nsample: ";
  solve("scan", config + "5");
  solve("fresh", config + "{points: 12, seed: 1}");
  EXPECT_THAT(succeed("gwscan check fresh.yaml").out, HasSubstr("sample of alpha, gamma_over_m (12) x lambda (2)"));
  EXPECT_THAT(run("gwscan run fresh.yaml -o scan.h5").err, HasSubstr("the sample has more points. Add --extend"));
  EXPECT_EQ(run("gwscan run fresh.yaml -o scan.h5 --extend --walltime 0.001").code, 75);
  EXPECT_THAT(succeed(launch(3) + "resume scan.h5").err, HasSubstr("solved 14 tasks"));
  EXPECT_EQ(succeed(all_of("scan.h5")).out, succeed(all_of("fresh.h5")).out);
  const double alpha = query("scan.h5 --points --where point=7")[0].number("alpha");
  EXPECT_THAT(succeed("gwscan trace fresh.yaml --point 7 --end-time 1").err,
              HasSubstr(fmt::format("alpha={:.10g}", alpha)));
}

TEST_F(Scattered, ATableIsResumedWithoutItsFileAndGivesTheNumbersOfAGrid) {
  write("chain.1.txt", "# weight alpha gamma_over_m chi2\n1 2 0.1 7\n3 1 0.3 8\n");
  write("scan.yaml", quick + "models: {name: t_model, table: chain.1.txt}\nlambda: 2e-11");
  EXPECT_THAT(run("gwscan run scan.yaml --walltime 0.001").err, HasSubstr("Left out"));
  std::filesystem::remove("chain.1.txt");
  succeed(launch(3) + "resume scan.h5");
  succeed("gwscan verify scan.h5");
  write("chain.1.txt", "gamma_over_m;alpha\n0,1;1\n0,3;1\n0,1;2\n0,3;2\n");
  EXPECT_THAT(succeed("gwscan run scan.yaml --extend").err, HasSubstr("solved 2 tasks"));
  solve("grid", quick + "models: {name: t_model, alpha: [1, 2]}\nlambda: 2e-11\ngamma_over_m: [0.1, 0.3]");
  EXPECT_EQ(succeed(all_of("scan.h5")).out, succeed(all_of("grid.h5")).out);
}

TEST_F(Scattered, ATiedDecayHoldsForTheLambdaThatIsFound) {
  solve("scan", quick + R"yaml(models:
  - {name: starobinsky, gamma: {formula: "m^3/(8*pi)"}}
  - {name: t_model, parameters: {y: [-1, 0.1]}, gamma: {formula: "y*m/(8*pi)"}}
  - {name: t_model, label: hot, t_reheat_gev: {formula: "1e17*m"}}
lambda: [cmb, 1e-11])yaml");
  const Records points = query("scan.h5 --points --columns all");
  ASSERT_EQ(points.size(), 8U);
  const auto mass = [&](std::size_t i) { return std::sqrt(2 * points[i].number("lambda")); };
  for (const std::size_t i : {0U, 1U}) {
    EXPECT_NEAR(points[i].number("gamma") / std::pow(mass(i), 3) * 8 * M_PI, 1, 1e-12);
    EXPECT_EQ(points[2 + i].at("status"), "no_solution");
    EXPECT_NEAR(points[4 + i].number("gamma_over_m") * 8 * M_PI, 0.1, 1e-13);
    EXPECT_NEAR(points[6 + i].number("t_reheat_gev") / mass(6 + i), 1e17, 1e13);
  }
  for (const std::size_t i : {0U, 4U, 6U}) EXPECT_EQ(points[i].number("a_s"), 2.1e-9);
  succeed(
      "gwscan verify scan.h5 --seed 1 && gwscan trace scan.yaml --point 4 --end-time 1 && gwscan plot scan.h5 -o "
      "scan.svg");
  EXPECT_THAT(read_file("scan.svg"), HasSubstr("m^3/(8*pi)"));
}

TEST_F(Scattered, CheckAndRunGiveAConfigsWarnings) {
  write("scan.yaml", quick + "models: [starobinsky, starobinsky]\nlambda: 1e-11\ngamma_over_m: 0.1");
  for (const std::string& command : {std::string("gwscan check"), launch(2) + "run"})
    EXPECT_EQ(occurrences(succeed(command + " scan.yaml").err, "warning: scan.yaml:3: some points are listed twice"),
              1U);
}

}  // namespace
}  // namespace gwscan::test
