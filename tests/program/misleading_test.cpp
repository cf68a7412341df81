#include <cmath>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

class Misleading : public Workspace {
 protected:
  /// What a run says of one model with a single mode. Its own keys replace `lambda: cmb` and 1e9 GeV.
  static std::string words_on(const std::string& model) {
    write("scan.yaml", "{models: [" + model + "], lambda: cmb, t_reheat_gev: 1e9, modes: 2, solver: propagator}");
    return succeed("gwscan run scan.yaml --force").err;
  }
  static std::string formula(const std::string& potential, const std::string& keys = "") {
    return "{name: formula, potential: '" + potential + "'" + (keys.empty() ? "" : ", ") + keys + "}";
  }
  static Record point() { return query("scan.h5 --points --columns all").at(0); }
};

TEST_F(Misleading, ATextbookPointGetsNoWarning) { EXPECT_THAT(words_on("starobinsky"), Not(HasSubstr("warning"))); }

TEST_F(Misleading, AChangeOfSideOrOfMinimumIsNamed) {
  EXPECT_THAT(words_on(formula("lambda*(phi^2-v^2)^2", "parameters: {v: [3.5, 4]}")),
              HasSubstr("the side of the minimum changes"));
  EXPECT_THAT(words_on(formula("lambda*(phi^2-v^2)^2", "parameters: {v: [15, 20]}")), Not(HasSubstr("changes")));
  EXPECT_THAT(words_on(formula("lambda*(1+cos((phi-c)/7))", "parameters: {c: [-1, 2]}")),
              HasSubstr("the minimum changes"));
}

TEST_F(Misleading, ASymmetricModelHasNoSideToChange) {
  EXPECT_THAT(words_on("{name: t_model, alpha: [2e-4, 1]}"), Not(HasSubstr("side")));
}

TEST_F(Misleading, EveryCommandThatShowsAPointShowsItsCautionOnce) {
  words_on("{name: starobinsky, t_reheat_gev: [1e-3, 1e9]}");
  for (const std::string command :
       {"query scan.h5", "query scan.h5 --points", "compare scan.h5 --a point=0 --b point=1", "plot scan.h5 -o a.svg",
        "plot scan.h5 --x n_s --y r -o a.svg"})
    EXPECT_EQ(occurrences(succeed("gwscan " + command).err, "1 point with reheating below 4 MeV"), 1U) << command;
  EXPECT_EQ(succeed("gwscan query scan.h5 --where point=1").err, "");
  EXPECT_EQ(query("scan.h5 --points --columns cautions").at(0).at("cautions"), "below_bbn");
}

TEST_F(Misleading, APointIsFoundByWhatWasAskedFor) {
  words_on("{name: t_model, t_reheat_gev: [1e14, instant]}");
  for (const std::string asked : {"1e14", "instant"})
    EXPECT_EQ(query("scan.h5 --points --where t_reheat_gev=" + asked).size(), 1U);
}

TEST_F(Misleading, AnOptionWithoutEffectIsRefused) {
  words_on("{name: t_model, alpha: [1, 2], t_reheat_gev: [1e6, 1e9]}");
  for (const std::string command : {"plot scan.h5 -o a.svg --x alpha --y r --sensitivity lisa",
                                    "plot scan.h5 -o a.svg --x alpha --y r --limits act2025",
                                    "plot scan.h5 -o a.svg --x alpha --y t_reheat_gev --z r --colour-by n_s",
                                    "plot scan.h5 -o a.svg --y f --limits act2025", "query scan.h5 --unsubtracted 0.5",
                                    "query scan.h5 --sensitivity et --n-det 2", "verify scan.h5 --sample 0 --seed 1",
                                    "trace scan.yaml --against t", "trace scan.yaml -o a.png --format csv"})
    EXPECT_EQ(run("gwscan " + command).code, 2) << command;
}

TEST_F(Misleading, ALabelCannotBreakAPicture) {
  words_on(R"({name: starobinsky, label: "a\uffffb"})");
  succeed("gwscan plot scan.h5 -o a.svg");
  EXPECT_EQ(python("import xml.dom.minidom\nxml.dom.minidom.parse('a.svg')").code, 0);
}

TEST_F(Misleading, AFileOfLisasNoiseGivesItsSnrWhateverTheScanHolds) {
  solve("one",
        "{models: starobinsky, reheating_w: 0.6, lambda: cmb, t_reheat_gev: 10, k_over_kref: 1, solver: propagator}");
  python(R"(import numpy as np
f = np.logspace(-5, 0, 2000)
x = f * 2 * np.pi * 2.5e9 / 299792458
light = 1.5e-11**2 * (1 + (2e-3 / f)**4)
masses = 3e-15**2 * (1 + (4e-4 / f)**2) * (1 + (f / 8e-3)**4)
noise = (light + 2 * (1 + np.cos(x)**2) * masses / (2 * np.pi * f)**4) * (1 + 0.6 * x**2) / (0.3 * 2.5e9**2)
np.savetxt("mine_psd.txt", np.c_[f, noise]))");
  const Record row = query("one.h5 --points --sensitivity mine_psd.txt --columns snr_lisa,snr_mine_psd").at(0);
  EXPECT_NEAR(row.number("snr_mine_psd") / row.number("snr_lisa"), 1, 0.005);
}

TEST_F(Misleading, TwoPlausibleStartsNameTheKeyThatChooses) {
  const std::string lopsided = "lambda*phi^2*(1+0.3*tanh((phi-10)/0.05))";
  EXPECT_THAT(words_on(formula(lopsided)), HasSubstr("choose with phi_start"));
  EXPECT_THAT(words_on(formula(lopsided, "phi_start: -20")), Not(HasSubstr("choose with phi_start")));
}

TEST_F(Misleading, InducedWavesDarkRadiationAndAnEarlyReadOffAreNamed) {
  EXPECT_THAT(words_on(formula("lambda*phi^2/(0.25+phi^2)*(1+1.165e-3*exp(-(phi-2.18812)^2/(2*0.0159^2)))")),
              HasSubstr("P_zeta passes 1e-6"));
  EXPECT_THAT(words_on("{name: t_model, n: 5, t_reheat_gev: 1}"), HasSubstr("delta_neff>0.3"));
  EXPECT_THAT(words_on("{name: starobinsky, gamma_over_m: 1e-3, read_off_gamma_t: 0.01}"),
              HasSubstr("the read-off comes before reheating"));
}

TEST_F(Misleading, ATemperatureThatDoesNotExistIsNamed) {
  // A fine scan of the decay rate jumps from 9.217e14 to 1.015e15 GeV.
  EXPECT_THAT(words_on("{name: starobinsky, t_reheat_gev: 1e15, g_star: standard_model}"), HasSubstr("within 2%"));
  EXPECT_NEAR(point().number("t_reheat_gev"), 1.015e15, 1e12);
  EXPECT_THAT(words_on("{name: starobinsky, t_reheat_gev: 9.6e14, g_star: standard_model}"), HasSubstr("2% away"));
  EXPECT_NEAR(point().number("t_reheat_gev"), 9.217e14, 1e12);
  EXPECT_THAT(words_on("{name: starobinsky, t_reheat_gev: 1e17}"), HasSubstr("above the hottest possible"));
  EXPECT_NEAR(point().number("t_hottest_gev"), 1.502e15, 0.01e15);  // A scan of Gamma/m has its top near 0.8.
}

TEST_F(Misleading, RunAndStatusSayWhatToChangeForEachFailure) {
  for (const auto& [model, status, key] : std::vector<std::array<std::string, 3>>{
           {formula("lambda*exp(-120*(1+tanh(phi/3)))"), "no_minimum", "phi_start"},
           {formula("lambda*abs(phi)^(2/3)"), "minimum_not_smooth", "reheating_w"},
           {formula("lambda*(1+phi^2)"), "vacuum_energy", "subtract_vacuum"},
           {"{name: t_model, n: 3, gamma_over_m: 0.1}", "inaccurate", "decay_power"}}) {
    const auto advises = AllOf(HasSubstr("with the status " + status), HasSubstr(key));
    EXPECT_THAT(words_on(model), advises);
    EXPECT_THAT(succeed("gwscan status scan.h5").out, advises);
  }
}

TEST_F(Misleading, CheckRefusesAHistoryThatMakesNoSense) {
  for (const auto& [keys, reason] : std::vector<std::array<std::string, 2>>{
           {"gamma_over_m: 1e-3, phi_stop: 2", "nowhere to reheat"},
           {"gamma_over_m: 1e-3, decay_power: 0.1, read_off_gamma_t: 3", "constant rate"},
           {"t_reheat_gev: [1e9, instant], spectator_mass_over_m: 0.1", "made by the oscillations"},
           {"gamma_over_m: 1e-3, reheating_w: 0, phi_start: 3, phi_stop: 5", "nearer to zero"},
           {"n_star: 55, reheating_w: 0.33333333", "cannot fix it"}}) {
    write("scan.yaml", "{models: t_model, lambda: cmb, " + keys + "}");
    const Outcome outcome = run("gwscan check scan.yaml");
    EXPECT_EQ(outcome.code, 2) << keys;
    EXPECT_THAT(outcome.err, HasSubstr(reason));
  }
}

TEST_F(Misleading, ManyWarningsBecomeAShortTableAndStatusExplainsThem) {
  write("wide.yaml", R"(models:
  - {name: t_model, n: [1, 5], decay_power: fermions}
  - {name: starobinsky, reheating_w: 1}
lambda: cmb
t_reheat_gev: [1e-3, 1e17]
k_over_kref: [0.1, 30]
solver: propagator)");
  const std::string said = succeed("gwscan run wide.yaml").err;
  EXPECT_THAT(said, AllOf(HasSubstr(" points  below_bbn  "), HasSubstr("gwscan status wide.h5 --explain"),
                          Not(HasSubstr("What to change"))));
  EXPECT_THAT(succeed("gwscan status wide.h5").out, AllOf(HasSubstr("too_hot"), Not(HasSubstr("What to change"))));
  EXPECT_THAT(succeed("gwscan status wide.h5 --explain").out,
              AllOf(HasSubstr("t_hottest_gev"), HasSubstr("What to change")));
}

TEST_F(Misleading, ModelsAndValuesThatLookAlikeAreKeptApartOrNamed) {
  const std::string rest = "\nlambda: cmb\nt_reheat_gev: [1e9, 1e10]\nmodes: 8\nsolver: propagator";
  solve("a", "models: {name: formula, potential: lambda*tanh(phi)^2}" + rest);
  solve("b", "models: {name: formula, potential: lambda*phi^2}" + rest);
  EXPECT_THAT(succeed("gwscan summary a.h5 b.h5").err, HasSubstr("has another potential in b.h5"));
  EXPECT_THAT(succeed("gwscan query a.h5 --points --where 'model!=fromula'").err, HasSubstr("did you mean 'formula'"));
  solve("near", "models: {name: t_model, alpha: [1.000001, 1.000002]}" + rest);
  succeed("gwscan plot near.h5 --x t_reheat_gev --y r -o near.py");
  EXPECT_THAT(read_file("near.py"), AllOf(HasSubstr("1.000001"), HasSubstr("1.000002")));
}

TEST_F(Misleading, TheRatiosAreToAPointThatHasASpectrum) {
  solve("scan",
        "models: [{name: t_model, label: hot, t_reheat_gev: 1e18}, {name: t_model, label: cold, t_reheat_gev: "
        "1e9}]\nlambda: cmb\nmodes: 8");
  succeed("gwscan plot scan.h5 --ratio -o ratio.py");
  EXPECT_THAT(read_file("ratio.py"), HasSubstr("ratio to cold"));
  EXPECT_EQ(run("gwscan plot scan.h5 --ratio-to model=hot -o ratio.py").code, 2);
  EXPECT_EQ(query("scan.h5 --points --where cautions=source_left_out").size(), 0U);
}

TEST_F(Misleading, TheDeadPointsOfNestedSamplingAreNoChain) {
  solve("scan", small_scan);
  write("run.paramnames", "n_s\nr\n");
  write("run_dead-birth.txt", "0.96 0.01 -5 -9\n0.97 0.02 -4 -9\n");
  EXPECT_THAT(run("gwscan query scan.h5 --points --chain run_dead-birth.txt").err,
              HasSubstr("no samples of the posterior"));
}

}  // namespace
}  // namespace gwscan::test
