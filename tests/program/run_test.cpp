#include <fmt/format.h>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

using Runs = Workspace;
using testing::ElementsAre;

TEST_F(Runs, OneTwoAndThreeRanksGiveTheSameBytes) {
  const std::string shared =
      "models: [starobinsky, monomial]\nlambda: [cmb, 1e-12, 1e-11]\ngamma_over_m: [1e-12, 0.1]\nmodes: "
      "20\nmodes_per_task: 8\n";
  const std::string one_task = "{models: t_model, lambda: 1e-11, gamma_over_m: 0.1, k_over_kref: 1}";
  for (const std::string& config : {small_scan, shared, shared + "solver: propagator", one_task}) {
    write("scan.yaml", config);
    for (const int ranks : {1, 2, 3}) succeed(launch(ranks) + fmt::format("run scan.yaml --force -o {}.h5", ranks));
    EXPECT_EQ(status_of("1.h5"), status_of("1.h5", "tasks_total"));
    EXPECT_TRUE(read_file("1.h5") == read_file("2.h5") && read_file("1.h5") == read_file("3.h5")) << config;
  }
  EXPECT_THAT(files(), ElementsAre("1.h5", "2.h5", "3.h5", "scan.yaml"));
}

TEST_F(Runs, ThreeRanksStoreTheReferenceSpectrum) {
  Records want = reference("spectra.csv");
  std::erase_if(
      want, [](const Record& row) { return row.at("model") != "starobinsky" || row.number("gamma_over_m") != 1e-3; });
  std::string config = "models: starobinsky\nlambda: 2e-11\ngamma_over_m: 1e-3\nmodes_per_task: 3\nk_over_kref:\n";
  for (const Record& row : want) config += "- " + row.at("k_over_kref") + "\n";
  write("scan.yaml", config);
  succeed(launch(3) + "run scan.yaml");
  const Records got = query("scan.h5");
  ASSERT_EQ(got.size(), want.size());
  ASSERT_GT(got.size(), 10U);
  for (std::size_t i = 0; i < got.size(); ++i) {
    const double f = want[i].number("f");
    EXPECT_NEAR(got[i].number("f"), f, 1e-4 * std::max(f, std::sqrt(1e-10 * f)));
  }
}

TEST_F(Runs, ValuesOfLambdaShareOneSolution) {
  write("scan.yaml",
        "{models: t_model, lambda: {from: 1e-12, to: 1e-10, points: 40}, gamma_over_m: 0.1, k_over_kref: [1, 2, 3]}");
  EXPECT_THAT(succeed(launch(3) + "run scan.yaml").err, HasSubstr("(1 background, 3 modes)"));
}

TEST_F(Runs, XarrayH5dumpAndPyYamlReadTheArchive) {
  solve("scan",
        replaced(small_scan, "lambda",
                 "  - {name: formula, label: 'no: é', potential: lambda*r*N*phi^2, parameters: {r: 1, N: 2}}\nlambda"));
  const Outcome outcome = python(R"(import h5py, xarray, yaml
data = xarray.open_dataset("scan.h5", engine="h5netcdf")
assert data.f.dims == ("point", "mode") and data.frequency_hz.units == "Hz" and data.format_version == 3
assert data.model.values[-1] == "no: é" and data.param_r[-1] == 1 and data.status.flag_meanings.split()[1] == "ok"
assert "SUNDIALS" in data.libraries and "MPI" in data.libraries and data.gwscan_commit
provenance = h5py.File("scan.h5")["provenance"]
assert provenance["config"][0].decode() == open("scan.yaml", encoding="utf-8").read()
resolved = yaml.safe_load(provenance["resolved_config"][0])
assert resolved["lambda"] == 2e-11 and resolved["tolerance"] == 1e-4 and resolved["averaging"] is True
assert resolved["models"][1]["label"] == "no: é" and resolved["models"][1]["parameters"] == {"r": 1, "N": 2}
print(repr(float(data.f[5, 7]))))");
  EXPECT_EQ(std::stod(outcome.out), query("scan.h5 --where point=5,mode=7")[0].number("f"));
  EXPECT_THAT(succeed("h5dump scan.h5").out, HasSubstr("DATASET \"omega_h2\""));
}

TEST_F(Runs, BadInputGivesOneMessageAndNoFile) {
  write("typo.yaml", small_scan + "tolerence: 1e-3\n");
  write("nowhere.yaml", small_scan + "output: missing/scan.h5\n");
  for (const auto& [arguments, message] : {std::pair("typo.yaml", "typo.yaml:7: unknown key"),
                                           {"nowhere.yaml", "nowhere.yaml:7: cannot write"},
                                           {"absent.yaml", "absent.yaml: No such file"},
                                           {"typo.yaml --walltime soon", "not a positive time"},
                                           {"nowhere.yaml --force -o nowhere.yaml", "the config itself"},
                                           {"nowhere.yaml -o .", "not the name of a file"}}) {
    for (const int ranks : {1, 3}) {
      const Outcome outcome = run(launch(ranks) + "run " + arguments);
      EXPECT_EQ(outcome.code, 2) << arguments;
      if (ranks == 1 ||
          std::string(arguments).find("--walltime") == std::string::npos) {  // mpirun may cut that one off.
        EXPECT_EQ(occurrences(outcome.err, message), 1U) << outcome.err;
      }
    }
  }
  EXPECT_THAT(files(), ElementsAre("nowhere.yaml", "typo.yaml"));
}

TEST_F(Runs, APointThatCannotBeSolvedGetsAStatusAndTheScanGoesOn) {
  solve("scan",
        "{models: [{name: formula, potential: lambda*(1+phi^2)}, {name: t_model, gamma_over_m: [1e-20, 0.1]}], lambda: "
        "1e-11, "
        "gamma_over_m: 0.1, k_over_kref: 1, averaging: false}");
  const Records rows = query("scan.h5");
  EXPECT_THAT((std::array{rows[0].at("status"), rows[1].at("status"), rows[2].at("status")}),
              ElementsAre("vacuum_energy", "work_budget", "ok"));
  EXPECT_EQ(rows[1].at("f"), "");
  EXPECT_EQ(rows[1].number("gamma_over_m"), 1e-20);
  EXPECT_THAT(succeed("gwscan status scan.h5").out, HasSubstr("V is not zero at its minimum"));
}

TEST_F(Runs, DoubtfulPhysicsGetsAWarning) {
  write("scan.yaml",
        "{models: [{name: monomial, n: 9, gamma_over_m: 1e-3}, {name: t_model, gamma_over_m: [1e-40, 5]}], lambda: "
        "1e-11, k_over_kref: 1}");
  EXPECT_THAT(succeed("gwscan run scan.yaml").err,
              AllOf(HasSubstr("1 point with reheating below 4 MeV"), HasSubstr("1 point with friction_ratio"),
                    HasSubstr("1 point with H near")));
}

TEST_F(Runs, AwkwardPathsWork) {
  solve("scan", small_scan);
  const std::string deep = std::string(200, 'd') + "/a b: c/" + std::string(200, 'e');
  std::filesystem::create_directories(deep);
  for (const std::string& path : {std::string("nfs:it's.h5"), deep + "/" + std::string(252, 'f') + ".h5"}) {
    succeed(launch(2) + "run scan.yaml -o \"" + path + "\"");
    EXPECT_TRUE(read_file(path) == read_file("scan.h5"));
  }
}

TEST_F(Runs, TheLocaleChangesNothing) {
  solve("scan", small_scan);
  succeed("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8");
  const std::string german = "export LOCPATH=$PWD LC_ALL=de_DE.UTF-8; ";
  ASSERT_EQ(succeed(german + "env printf %.1f 1").out, "1,0");
  succeed(german + "gwscan run scan.yaml -o german.h5 && gwscan plot german.h5 -o german.svg");
  EXPECT_EQ(succeed(german + "gwscan query german.h5").out,
            succeed("gwscan query scan.h5 && gwscan plot scan.h5 -o scan.svg").out);
  EXPECT_TRUE(read_file("german.h5") == read_file("scan.h5") && read_file("german.svg") == read_file("scan.svg"));
}

TEST_F(Runs, ATerminalGetsABarAndALogDoesNot) {
  write("scan.yaml", replaced(replaced(small_scan, "[1, 2]", "1"), "0.03, 0.05, ", ""));
  const Outcome outcome =
      python(fmt::format("import pty\npty.spawn(['bash', '-c', '''export TERM=xterm; {}resume scan.h5'''])",
                         "gwscan run scan.yaml --walltime 0.001; " + launch(1, "slow 1")));
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("\r[###"), HasSubstr(" left")));
  EXPECT_THAT(succeed("gwscan run scan.yaml --force").err, Not(HasSubstr("\r")));
}

TEST_F(Runs, AnEstimateNamesItsCostAndAJobOrSaysThatItIsALowerBound) {
  write("my scan.yaml", small_scan);
  EXPECT_THAT(succeed("gwscan check 'my scan.yaml' --estimate-time 1h").out,
              AllOf(HasSubstr(" core-hours +- "), HasSubstr("from 8 of 8 points"),
                    HasSubstr("jobs/scan.sbatch 'my scan.yaml'")));
  write("endless.yaml", endless_scan);
  EXPECT_THAT(succeed("gwscan check endless.yaml --estimate-time 0.2").out,
              AllOf(HasSubstr("at least"), Not(HasSubstr("sbatch"))));
  EXPECT_EQ(run("gwscan check endless.yaml --estimate-time 2h").code, 2);
  EXPECT_THAT(files(), testing::ElementsAre("endless.yaml", "my scan.yaml"));
}

}  // namespace
}  // namespace gwscan::test
