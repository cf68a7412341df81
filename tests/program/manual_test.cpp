#include <cmath>
#include <regex>

#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

/// The fenced blocks of one language in a page.
std::vector<std::string> blocks_of(const std::string& page, const std::string& language) {
  const std::string text = read_file(SOURCE_FOLDER "/" + page);
  const std::string fence = "```" + language + "\n";
  std::vector<std::string> blocks;
  for (std::size_t at = 0; (at = text.find(fence, at)) != std::string::npos;) {
    at += fence.size();
    blocks.push_back(text.substr(at, text.find("```", at) - at));
  }
  return blocks;
}

/// The first group of each match.
std::vector<std::string> matches(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  std::vector<std::string> found;
  for (auto match = std::sregex_iterator(text.begin(), text.end(), expression); match != std::sregex_iterator();
       ++match)
    found.push_back((*match)[1]);
  return found;
}

std::vector<std::string> pages() {
  std::vector<std::string> found{"README.md"};
  for (const auto& file : std::filesystem::directory_iterator(SOURCE_FOLDER "/docs")) {
    if (file.path().extension() == ".md") found.push_back("docs/" + file.path().filename().string());
  }
  return found;
}

/// Blocks marked `sh` run here as they stand. Those marked `bash` set up the machine, or need a cluster.
class Manual : public Workspace {
 protected:
  Manual() {
    std::filesystem::create_directory_symlink(SOURCE_FOLDER "/configs", "configs");
    std::filesystem::create_directory_symlink(BUILD_FOLDER, "build");
  }
  /// An example that selects nothing shows nothing.
  static std::string answer(const std::string& commands) {
    const Outcome outcome = succeed(commands);
    EXPECT_THAT(outcome.err, testing::Not(testing::ContainsRegex("nothing in .* matches|no result lies"))) << commands;
    return outcome.out;
  }
  static std::string follow(const std::string& page) {
    std::string output;

    for (const std::string& block : blocks_of(page, "sh")) output += answer("set -eo pipefail\n" + block);
    std::string code;
    for (const std::string& block : blocks_of(page, "python")) code += block;
    if (!code.empty()) output += python(code).out;
    for (const std::string& picture : matches(read_file(SOURCE_FOLDER "/" + page), R"(\]\((\w+\.png)\))"))
      EXPECT_GT(read_file(picture).size(), 10'000U) << page << " shows " << picture << ", but does not draw it";
    return output;
  }
};

TEST_F(Manual, TheReadmeRuns) { EXPECT_THAT(follow("README.md"), AllOf(HasSubstr("starobinsky"), HasSubstr("[0.95"))); }
TEST_F(Manual, TheCommandsPageRuns) { EXPECT_THAT(follow("docs/commands.md"), HasSubstr("They differ most")); }

TEST_F(Manual, ThePointsPageRuns) {
  EXPECT_THAT(follow("docs/points.md"), HasSubstr("gravitational"));
  EXPECT_EQ(status_of("sample.h5"), 32);
  EXPECT_NEAR(query("chain.h5 --points")[1].number("t_reheat_gev") / std::pow(10, 12.96), 1, 1e-4);
  EXPECT_EQ(query("tied.h5 --points --where status=ok").size(), 3U);
}
TEST_F(Manual, ThePythonPageRuns) { EXPECT_THAT(follow("docs/python.md"), HasSubstr("starobinsky peaks at")); }
TEST_F(Manual, TheClustersPageRuns) { EXPECT_THAT(follow("docs/clusters.md"), HasSubstr("sbatch --ntasks=")); }
TEST_F(Manual, OurTemperatureHasTheStatedFactor) { EXPECT_EQ(follow("docs/conventions.md"), "1.47\n"); }

TEST_F(Manual, TheMethodsPictureIsDrawn) {
  succeed(PYTHON " '" SOURCE_FOLDER "/docs/mode_life.py'");
  follow("docs/method.md");
}

TEST_F(Manual, NoPageWithCommandsLacksATest) {
  const std::string tests = read_file(SOURCE_FOLDER "/tests/program/manual_test.cpp");
  for (const std::string& page : pages()) {
    if (blocks_of(page, "sh").empty() && blocks_of(page, "python").empty()) continue;
    EXPECT_NE(tests.find("follow(\"" + page + "\")"), std::string::npos) << page;
  }
}

TEST_F(Manual, EveryLinkLeadsToAFileAndAHeading) {
  for (const std::string& page : pages()) {
    const std::filesystem::path path = SOURCE_FOLDER "/" + page;
    for (const std::string& link : matches(read_file(path), R"(\]\(((?!https:)[^) ]+)\))")) {
      const std::size_t hash = link.find('#');
      const std::filesystem::path target = hash == 0 ? path : path.parent_path() / link.substr(0, hash);
      EXPECT_TRUE(exists(target)) << page << ": " << link;
      if (hash == std::string::npos) continue;
      const std::string heading = std::regex_replace(link.substr(hash + 1), std::regex("-"), "[,:]?[ -]");
      EXPECT_TRUE(std::regex_search(read_file(target), std::regex("# " + heading + "\\??\n", std::regex::icase)))
          << page << ": " << link;
    }
  }
}

TEST_F(Manual, TheSourcesPageRuns) {
  follow("docs/sources.md");
  const Record tuned = query("black_holes.h5 --points --columns all").at(0);
  EXPECT_NEAR(tuned.number("p_zeta_peak"), 9e-3, 1e-4);
  EXPECT_GT(tuned.number("snr_lisa"), 1e4);
}

TEST_F(Manual, TheDetectorsPageRuns) { EXPECT_THAT(follow("docs/detectors.md"), HasSubstr("snr_moon")); }

TEST_F(Manual, ThePapersFiguresAreDrawn) {
  follow("docs/paper.md");
  double highest = 0;
  for (const Record& mode : parse_csv(read_file("buried.csv")))
    highest = std::max(highest,
                       mode.number("omega_today_h2") / (mode.number("omega_total_h2") - mode.number("omega_today_h2")));
  EXPECT_NEAR(highest, 0.28, 0.005);
  for (const auto& shown : std::filesystem::directory_iterator(SOURCE_FOLDER "/docs/figures")) {
    EXPECT_GT(read_file("figures" / shown.path().filename()).size(), 10'000U) << shown.path();
  }
}

TEST_F(Manual, TheTutorialReachesItsAnswer) {
  EXPECT_THAT(follow("docs/tutorial.md"), HasSubstr("\\begin{tabular}"));
  const Records points = query("reheating.h5 --points --columns all");
  ASSERT_EQ(points.size(), 22U);
  for (const Record& point : points) {
    EXPECT_EQ(point.number("a_s"), 2.1e-9);
    EXPECT_NEAR(point.number("n_s"), 0.9649, 2 * 0.0042);
    EXPECT_LT(point.number("snr_bbo"), 0.75);
    EXPECT_EQ(point.number("snr_bbo") > 0.5, point.number("t_reheat_gev") >= 1e7);
  }
  EXPECT_THAT(query("reheating.h5 --points --limits act2025 --where allowed=1"), testing::IsEmpty());
  const Records seen = query("prospects.h5 --points --where 'allowed=1,snr_et>1' --columns reheating_w");
  EXPECT_GT(seen.size(), 10U);
  for (const Record& point : seen) EXPECT_NEAR(point.number("reheating_w"), 0.625, 0.13);
  const auto best_allowed = [](const std::string& snr) {
    return query("prospects.h5 --points --where allowed=1 --columns " + snr + " --sort " + snr).back().number(snr);
  };
  EXPECT_NEAR(best_allowed("snr_lisa"), 8, 0.5);
  EXPECT_NEAR(best_allowed("snr_et"), 48, 0.5);
}

TEST_F(Manual, TheInflectionPointAndTheBumpSolve) {
  follow("docs/potentials.md");
  for (const std::string name : {"inflection", "bump"})
    EXPECT_THAT(query(name + ".h5 --where 'status!=ok'"), testing::IsEmpty());
  EXPECT_EQ(query("bump.h5 --points --where 'p_zeta_peak>1e-6'").size(), 1U);
}

TEST_F(Manual, EachWayToReheatSolves) {
  follow("docs/reheating.md");
  for (const std::string name : {"kination", "yukawa", "stiff"}) succeed("gwscan run configs/" + name + ".yaml");
  for (const std::string name : {"blue", "hybrid", "kination", "yukawa", "stiff"})
    EXPECT_THAT(query(name + ".h5 --where 'status!=ok,status!=noise'"), testing::IsEmpty()) << name;
}

TEST_F(Manual, EveryConfigLoads) {
  for (const std::string& block : blocks_of("docs/config.md", "yaml")) {
    write("shown.yaml", block);
    EXPECT_THAT(succeed("gwscan check shown.yaml").out, HasSubstr("task"));
  }
  EXPECT_THAT(succeed("set -e; for config in configs/*; do gwscan check $config; done").out,
              HasSubstr("2 points of 897 modes, in 30 tasks"));
}

TEST_F(Manual, NaturalAndHilltopInflationSolve) {
  for (const std::string name : {"natural", "hilltop"}) {
    succeed(launch(2) + "run configs/" + name + ".yaml");
    EXPECT_THAT(query(name + ".h5 --where 'status!=ok'"), testing::IsEmpty());
  }
  for (const Record& point : query("natural.h5 --points")) {  // Slow roll has a closed form here.
    const double f_squared = std::pow(point.number("F"), 2);
    const double cosine_squared = std::exp(-point.number("n_star") / f_squared) / (1 + 0.5 / f_squared);
    EXPECT_NEAR(point.number("n_s"), 1 - (1 + cosine_squared) / (1 - cosine_squared) / f_squared, 1e-3);
  }
}

TEST_F(Manual, EveryHelpShowsAnExampleThatRuns) {
  for (const std::string name : {"run", "resume", "check", "status", "query", "summary", "compare", "plot", "verify",
                                 "trace", "profile", "figures", "models"}) {
    const std::string help = succeed("gwscan " + name + " --help").out;
    const std::string example = help.substr(help.find("Example:") + 8);
    EXPECT_THAT(example, HasSubstr("gwscan " + name));
    answer(example);
  }
}

}  // namespace
}  // namespace gwscan::test
