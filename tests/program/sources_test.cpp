#include <gtest/gtest.h>

#include <cmath>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

const std::string bump_scan = R"(models:
  - {name: formula, potential: 'lambda*phi^2/(0.25+phi^2)*(1+A*exp(-(phi-2.07)^2/(2*0.018^2)))', side: right, parameters: {A: [0, 0.00155208]}}
lambda: cmb
gamma_over_m: 1e-3
frequency_hz: [1e-9, 1e-2]
solver: propagator
)";

using Sources = Workspace;

TEST_F(Sources, ExtendingAddsASourceThatACautionHasNamed) {
  solve("scan", bump_scan);
  EXPECT_THAT(succeed("gwscan query scan.h5").err, HasSubstr("sources: all"));
  const Records before = query("scan.h5");
  write("scan.yaml", bump_scan + "sources: all");
  EXPECT_THAT(run("gwscan run scan.yaml").err, HasSubstr("sources has more"));
  EXPECT_THAT(succeed("gwscan run scan.yaml --extend").err, Not(HasSubstr("sources: all")));
  EXPECT_EQ(query("scan.h5.before"), before);
  EXPECT_EQ(query("scan.h5")[3].at("f"), before[3].at("f"));
  EXPECT_NEAR(query("scan.h5 --points --columns snr_lisa")[1].number("snr_lisa"), 6535, 200);
  succeed("gwscan verify scan.h5");
  write("scan.yaml", bump_scan);
  EXPECT_THAT(run("gwscan run scan.yaml --extend").err, HasSubstr("sources no longer has"));
}

TEST_F(Sources, TheTotalCountsInEveryCommandAtAnyFrequency) {
  solve("scan", bump_scan + "sources: all");
  solve("direct", replaced(bump_scan, "[1e-9, 1e-2]", "[3e-3, 8e10]") + "sources: all");
  const std::string columns = " --where point=1 --columns omega_total_h2,h_c,k_per_mpc,frequency_hz";
  const Records direct = query("direct.h5" + columns);
  const Records between = query("scan.h5 --at 3e-3,8e10" + columns);
  for (const std::size_t i : {0U, 1U})
    EXPECT_NEAR(between.at(i).number("omega_total_h2") / direct.at(i).number("omega_total_h2"), 1, 0.01);
  EXPECT_NEAR(direct[0].number("h_c") / (1.2634e-18 / 3e-3 * std::sqrt(direct[0].number("omega_total_h2"))), 1, 1e-4);
  EXPECT_NEAR(direct[0].number("k_per_mpc") / 1.9401e12, 1, 1e-4);
  EXPECT_GT(
      parse_csv(succeed("gwscan compare scan.h5 --a point=1 --b point=0 --format csv").out).at(1).number("ratio_total"),
      1e5);
  succeed("gwscan plot direct.h5 --sensitivity lisa -o all.svg");
  EXPECT_THAT(read_file("all.svg"), AllOf(HasSubstr("induced"), HasSubstr("plasma"), HasSubstr("only an estimate")));
}

TEST_F(Sources, TooManyBlackHolesExcludeAPoint) {
  solve("scan", replaced(bump_scan, "lambda: cmb", "a_s: 2.1e-8") + "sources: [primordial, induced]");
  const Records points = query("scan.h5 --points --columns excluded_by,cautions");
  EXPECT_THAT(points.at(0).at("excluded_by"), Not(HasSubstr("pbh")));
  EXPECT_THAT(points.at(1).at("excluded_by"), HasSubstr("pbh"));
  EXPECT_THAT(points.at(1).at("cautions"), AllOf(HasSubstr("black_holes"), HasSubstr("scalars_nonlinear")));
}

TEST_F(Sources, AFragmentingInflatonIsNamedAndHatchedAndCanBeFollowed) {
  solve("scan",
        "{models: {name: t_model, n: 4, alpha: [1, 3], decay_power: fermions}, lambda: cmb, t_reheat_gev: [1e2, 1e12], "
        "fragmentation: [false, true], k_over_kref: [1e-20, 0.1], solver: propagator}");
  EXPECT_THAT(succeed("gwscan query scan.h5 --where fragmentation=false").err,
              HasSubstr("2 points where the inflaton fragments"));
  EXPECT_EQ(query("scan.h5 --where status=fragmented").size(), 2U);
  succeed(
      "gwscan verify scan.h5 && gwscan plot scan.h5 --where fragmentation=0 --x t_reheat_gev --y alpha --z allowed -o "
      "map.svg");
  EXPECT_THAT(read_file("map.svg"), HasSubstr("the inflaton fragments"));
}

TEST_F(Sources, APeakBeforeReheatingMakesTheSnrALowerBound) {
  solve("scan", replaced(bump_scan, "gamma_over_m: 1e-3", "t_reheat_gev: 1") + "sources: all");
  EXPECT_THAT(succeed("gwscan query scan.h5 --points").err,
              AllOf(HasSubstr("1 point whose peak"), HasSubstr("lower bounds")));
}

}  // namespace

}  // namespace gwscan::test
