#include <fmt/format.h>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

using testing::Contains;
using testing::ElementsAre;

class Formats : public Workspace {
 protected:
  /// Copies a sample to old.h5, and its config to old.yaml.
  static void take(const std::string& sample) {
    succeed(fmt::format("cp '{}/tests/archives/{}.h5' old.h5 && chmod u+w old.h5", SOURCE_FOLDER, sample));
    python("import h5py\nopen('old.yaml', 'wb').write(h5py.File('old.h5')['provenance/config'][0])");
    write("points.txt", "F lambda\n5 cmb\n3 2e-11\n");  // The table of format_2.
  }

  static Records all_rows(const std::string& archive) {
    return query(archive + " --columns all --where 'status!=no_minimum'");
  }

  /// What its release printed, without what a query derives, and without the numbers that an extension changes.
  static Records printed(const std::string& sample) {
    Records rows = parse_csv(read_file(fmt::format("{}/tests/archives/{}.csv", SOURCE_FOLDER, sample)));
    for (Record& row : rows) {
      std::erase_if(row, [](const auto& cell) {
        const std::string& name = cell.first;
        return name.starts_with("margin") || name == "allowed" || name == "excluded_by" || name == "omega_plateau" ||
               name == "omega_boltzmann" || name == "point" || name == "mode" || name == "chi2" || name == "cautions";
      });
    }
    return rows;
  }

  static void expect_results_kept(const std::string& sample) {
    const Records got = all_rows("old.h5");
    int kept = 0;
    for (const Record& row : printed(sample)) {
      if (row.at("status") == "pending" || row.at("point_status") == "pending") continue;
      EXPECT_THAT(got, Contains(testing::IsSupersetOf(row)));
      ++kept;
    }
    EXPECT_GT(kept, 5);
  }

  static void from_another_release(const std::string& which) {
    succeed(PYTHON " '" SOURCE_FOLDER "/tests/archives/other_release.py' old.h5 " + which);
  }
};

class Samples : public Formats, public testing::WithParamInterface<std::string> {
 protected:
  Samples() { take(GetParam()); }
};

TEST_P(Samples, EveryReaderWorksAndChangesNoByte) {
  const std::string before = read_file("old.h5");
  const Records want = printed(GetParam());
  const Records got = all_rows("old.h5");
  ASSERT_EQ(got.size(), want.size());
  for (std::size_t i = 0; i < want.size(); ++i) EXPECT_THAT(got[i], testing::IsSupersetOf(want[i]));
  EXPECT_EQ(status_of("old.h5", "tasks_damaged"), 0);
  EXPECT_EQ(status_of("old.h5", "format_version"), GetParam().at(7) - '0');
  const std::string point = "point=" + query("old.h5 --points --where status=ok")[0].at("point");
  succeed(
      fmt::format("gwscan verify old.h5 --seed 1 && gwscan compare old.h5 --a {0} --b {0} && gwscan plot old.h5 -o "
                  "spectra.svg && gwscan plot old.h5 --x n_s --y r -o points.svg",
                  point));
  EXPECT_TRUE(read_file("old.h5") == before);
}

TEST_P(Samples, ResumingKeepsEveryResultAndWarnsOfOldFormulas) {
  const int left = status_of("old.h5", "tasks_total") - status_of("old.h5");
  const std::string before = read_file("old.h5");
  const std::string said = succeed(launch(2) + "resume old.h5").err;
  EXPECT_THAT(said, HasSubstr(left > 0 ? fmt::format("solved {} tasks", left) : "is complete"));
  EXPECT_EQ(occurrences(said, "results of gwscan 1.0"), GetParam().starts_with("format_1") ? 1U : 0U);
  EXPECT_EQ(read_file("old.h5") == before, left == 0);
  EXPECT_EQ(status_of("old.h5"), status_of("old.h5", "tasks_total"));
  expect_results_kept(GetParam());
  succeed("gwscan verify old.h5 --seed 1");
}

TEST_P(Samples, ItsOwnConfigResumesIt) {
  succeed("gwscan run old.yaml -o old.h5");
  EXPECT_EQ(status_of("old.h5"), status_of("old.h5", "tasks_total"));
  expect_results_kept(GetParam());
}

INSTANTIATE_TEST_SUITE_P(Archives, Samples,
                         testing::Values("format_1_finished", "format_1_stopped", "format_1_extended", "format_2",
                                         "format_2_finished", "format_2_stopped", "format_3"),
                         [](const auto& sample) { return sample.param; });

TEST_F(Formats, FormatOneIsExtendedTwiceAndItsPointsAreRemembered) {
  take("format_1_extended");
  EXPECT_THAT(succeed("gwscan run old.yaml").err, HasSubstr("solved 6 tasks"));
  take("format_1_extended");
  for (const std::string more : {"[0.05, 0.1, 0.2]", "[0.03, 0.05, 0.1, 0.2]"}) {
    write("more.yaml", replaced(read_file("old.yaml"), "[0.05, 0.1]", more));
    EXPECT_THAT(succeed("gwscan run more.yaml -o old.h5 --extend").err, HasSubstr("for 1 point of a formula"));
    expect_results_kept("format_1_extended");
  }
  EXPECT_EQ(python("import h5py\nprint(h5py.File('old.h5')['provenance/from_format_1'][:])").out,
            "[0 0 1 0 0 0 1 0]\n");
}

TEST_F(Formats, APointThatFormatOneHasWrongIsNotMixedWithNewModes) {
  take("format_1_outdated");
  const Records before = query("old.h5 --points");
  EXPECT_LT(before.at(0).number("r"), 1e-9);
  const Outcome check = run("gwscan verify old.h5 --sample 2 --format csv");
  EXPECT_EQ(check.code, 1);
  EXPECT_EQ(occurrences(check.out, "FAILED"), 1U);
  write("old.yaml", replaced(replaced(read_file("old.yaml"), "×10³", "*10^3"), "1e-3, 1]", "1e-3, 0.1, 1]"));
  EXPECT_THAT(succeed("gwscan run old.yaml --extend -o old.h5").err, HasSubstr(", 5 modes)"));
  const Records after = query("old.h5 --points");
  EXPECT_NEAR(after.at(0).number("r"), 2.4e-3, 1e-4);
  EXPECT_EQ(after.at(1), before.at(1));
}

TEST_F(Formats, AParameterKeepsItsNameAgainstEveryNewerColumn) {
  take("format_1_finished");
  succeed("gwscan run old.yaml -o fresh.h5");
  write("more.yaml", replaced(read_file("old.yaml"), "alpha: 2", "alpha: [2, 3]"));
  succeed("cp old.h5 more.h5 && gwscan run more.yaml --extend");
  for (const std::string archive : {"old.h5", "fresh.h5", "more.h5"}) {
    const std::string out = succeed("gwscan query " + archive +
                                    " --points --where phi_star=3 --format csv "
                                    "--columns running,n_t,y,allowed,snr_lisa,param_n_star,phi_start")
                                .out;
    EXPECT_EQ(out.substr(out.find('\n') + 1), "5,0.5,1.5,1,2,0.25,3\n") << archive;
  }
  const Record ours = query("fresh.h5 --points --where phi_star=3 --columns gwscan_n_t,r,gwscan_phi_start")[0];
  EXPECT_NEAR(ours.number("gwscan_n_t") / ours.number("r"), -1.0 / 8, 0.01);
  EXPECT_EQ(ours.at("gwscan_phi_start"), "");
}

TEST_F(Formats, AKillWhileFormatOneIsCopiedLosesNothing) {
  take("format_1_extended");
  const std::string before = read_file("old.h5");
  succeed("cp old.h5 whole.h5 && gwscan resume whole.h5");
  int untouched = 0;
  for (int count = 1; count < 2000; count = 2 * count + 5) {
    write("old.h5", before);
    if (run(launch(1, fmt::format("tear {}", count)) + "resume old.h5").code == 0) break;
    untouched += read_file("old.h5") == before ? 1 : 0;
    expect_results_kept("format_1_extended");
    succeed("gwscan resume old.h5");
    EXPECT_TRUE(read_file("old.h5") == read_file("whole.h5"));
  }
  EXPECT_GT(untouched, 2);
}

class OtherReleases : public Formats {
 protected:
  /// old.h5 has solved the small scan, and was then extended by one k and stopped. So every point has reused modes.
  OtherReleases() {
    solve("old", small_scan);
    const std::string range = "{from: 1e-2, to: 4, points: 12}";
    write("old.yaml", replaced(replaced(small_scan, range, "[0.012, " + range + "]"), "0.3]", "0.3, 0.4]"));
    run("gwscan run old.yaml --extend --walltime 0.001");
  }
};

TEST_F(OtherReleases, UnknownColumnsAndStatusesAreReadAndKept) {
  from_another_release("later");
  const auto expect_kept = [](std::size_t count) {
    EXPECT_EQ(status_of("old.h5", "tasks_damaged"), 0);
    const Records rows = query("old.h5 --where 'future_mode>0' --columns future,k_ref,future_mode,f");
    EXPECT_EQ(rows.size(), 96U);
    for (const Record& row : rows) {
      EXPECT_EQ(row.number("future"), 2 * row.number("k_ref"));
      EXPECT_EQ(row.number("future_mode"), 2 * row.number("f"));
    }
    EXPECT_EQ(query("old.h5 --where status=unheard_of").size(), 8U);
    EXPECT_EQ(query("old.h5").size(), count);
    EXPECT_THAT(succeed("gwscan status old.h5").out, HasSubstr("a later release knows"));
  };
  expect_kept(96);
  EXPECT_THAT(succeed("gwscan plot old.h5 --y future_mode -o old.svg").err, HasSubstr("status unheard_of left out"));
  succeed(launch(2) + "resume old.h5");
  expect_kept(130);
  write("old.yaml", replaced(read_file("old.yaml"), "[1, 2]", "[1, 2, 3]"));
  succeed("gwscan run old.yaml --extend && gwscan verify old.h5 --seed 1");
  expect_kept(195);
}

TEST_F(OtherReleases, ColumnsThatAFileLacksAreMissingAndThenAdded) {
  from_another_release("earlier");
  const auto known = [](const std::string& condition) { return query("old.h5 --where '" + condition + "'").size(); };
  EXPECT_THAT((std::array{known("f>0"), known("wronskian>=0"), known("phi_end>0")}), ElementsAre(96, 0, 0));
  succeed("gwscan resume old.h5");
  EXPECT_THAT((std::array{known("f>0"), known("wronskian>=0"), known("phi_end>0")}), ElementsAre(130, 34, 26));
}

TEST_F(Formats, ReadersNeedNoConfig) {
  solve("old", small_scan);
  const std::string readers =
      "gwscan query old.h5 && gwscan status old.h5 && gwscan compare old.h5 --a point=0 --b point=5 && "
      "gwscan plot old.h5 -o old.svg && cat old.svg";
  const std::string before = succeed(readers).out;
  python("import sys\nsys.dont_write_bytecode = True\nsys.path.append('" SOURCE_FOLDER R"(/tests/archives')
from other_release import *
file = h5py.File("old.h5", "r+")
text = file["provenance/resolved_config"][0].replace(b"tolerance", b"later_key")
file["provenance/resolved_config"][0] = text
file["provenance/config_checksum"][0] = checksum(bytes(text), 0)
seal(file, json.loads(file["provenance/contents"][0])))");
  EXPECT_EQ(succeed(readers).out, before);
  EXPECT_THAT(run("gwscan verify old.h5").err, AllOf(HasSubstr("later_key"), HasSubstr("use the one that wrote it")));
}

TEST_F(Formats, VerifyFindsAWrongNumberInAnyColumn) {
  solve("whole", "{models: t_model, lambda: cmb, gamma_over_m: 0.01, k_over_kref: 0.01, scalar_spectrum: true}");
  for (const std::string column : {"margin_lisa", "p_zeta", "running", "hubble_exit_gev", "omega_today_25hz"}) {
    succeed("cp whole.h5 old.h5");
    python("import sys\nsys.dont_write_bytecode = True\nsys.path.append('" SOURCE_FOLDER
           "/tests/archives')\n"
           "from other_release import *\nfile = h5py.File('old.h5', 'r+')\nfile['" +
           column +
           "'][...] *= 1.2\n"
           "seal(file, json.loads(file['provenance/contents'][0]))");
    EXPECT_EQ(status_of("old.h5", "tasks_damaged"), 0);
    const Outcome check = run("gwscan verify old.h5");
    EXPECT_EQ(check.code, 1);
    EXPECT_THAT(check.out + check.err, HasSubstr(column));
  }
}

TEST_F(Formats, DamageToWhatDescribesTheFileIsFound) {
  solve("whole", small_scan);
  const std::string whole = read_file("whole.h5");
  write("old.h5", replaced(whole, "\"key\":\"alpha\"", "\"key\":\"alphb\""));
  EXPECT_THAT(run("gwscan query old.h5").err, HasSubstr("fails its checksum"));
  write("old.h5", whole);
  python("import h5py\nh5py.File('old.h5', 'r+')['provenance/inputs'][3, 1] = 7");
  EXPECT_EQ(status_of("old.h5", "tasks_damaged"), 1);
  EXPECT_THAT(succeed("gwscan resume old.h5").err, HasSubstr("solved 1 task"));
  EXPECT_EQ(all_rows("old.h5"), all_rows("whole.h5"));
}

}  // namespace
}  // namespace gwscan::test
