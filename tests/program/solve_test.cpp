#include <gtest/gtest.h>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

using Solve = Workspace;

TEST_F(Solve, ABorderIsTheSameOnAnyRanksAndSurvivesAnExtension) {
  const std::string border =
      "{models: starobinsky, lambda: cmb, reheating_w: [0.2, 0.8, 1], modes: 3, modes_per_task: 2, solver: propagator,"
      " t_reheat_gev: {from: 1e-2, to: 1e12, solve: {delta_neff: 0.3}}}";
  solve("scan", border);
  const Records points = query("scan.h5 --points --columns all");
  EXPECT_EQ(points.at(0).at("status") + " " + points.at(0).at("cautions"), "no_solution target_missed");
  EXPECT_LT(points.at(0).number("solve_highest"), 1e-6);
  for (const std::size_t i : {1U, 2U}) EXPECT_NEAR(points.at(i).number("delta_neff"), 0.3, 1e-3);
  succeed(launch(3) + "run scan.yaml -o ranks.h5 && gwscan verify ranks.h5");
  EXPECT_EQ(query("ranks.h5 --columns all"), query("scan.h5 --columns all"));
}

TEST_F(Solve, ABumpIsTunedForItsBlackHolesFromWhereItHasNoPeak) {
  succeed("sed 's/from: 1e-3/from: 1e-4/; s/p_zeta_peak: 9e-3/pbh_headroom: 1/' '" SOURCE_FOLDER
          "/configs/black_holes.yaml' > holes.yaml && gwscan run holes.yaml");
  const Record point = query("black_holes.h5 --points --columns A,pbh_headroom").at(0);
  EXPECT_NEAR(point.number("pbh_headroom"), 1, 0.03);
  EXPECT_NEAR(point.number("A"), 0.00155235, 2e-8);
}

TEST_F(Solve, TheColumnOfAParameterHoldsTheSolution) {
  const std::string config =
      "{models: {name: t_model, alpha: {from: 0.1, to: 50, solve: {r: 0.01}}}, lambda: cmb, t_reheat_gev: [1e9], "
      "k_over_kref: 1, solver: propagator}";
  solve("scan", config);
  const Record point = query("scan.h5 --points").at(0);
  solve("direct", "{models: {name: t_model, alpha: " + point.at("alpha") +
                      "}, lambda: cmb, t_reheat_gev: 1e9, k_over_kref: 1, solver: propagator}");
  EXPECT_EQ(query("direct.h5 --points").at(0), point);
  EXPECT_NEAR(point.number("r"), 0.01, 1e-6);
  write("scan.yaml", replaced(config, "[1e9]", "[1e9, 1e10]"));
  EXPECT_THAT(succeed("gwscan run scan.yaml --extend").err, HasSubstr("solved 1 task"));
  EXPECT_EQ(query("scan.h5 --points").at(0), point);
  write("scan.yaml", replaced(config, "r: 0.01", "rr: 0.01"));
  EXPECT_THAT(run("gwscan check scan.yaml").err, HasSubstr("no stored result"));
}

}  // namespace

}  // namespace gwscan::test
