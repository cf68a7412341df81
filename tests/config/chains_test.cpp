#include <gtest/gtest.h>

#include "config/config.hpp"
#include "scan/growth.hpp"
#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::ElementsAre;

class Chains : public Workspace {
 protected:
  static Config config_for(const std::string& file, const std::string& keys = "") {
    return parse_config("{models: {name: t_model, table: " + file + keys + "}, lambda: cmb, t_reheat_gev: 1e9}",
                        "scan.yaml");
  }
  static void expect_alphas(const std::string& file, const std::string& text, const std::string& said) {
    write(file, text);
    const Config config = config_for(file);
    ASSERT_EQ(config.scan.point_count(), 2U) << file;
    EXPECT_DOUBLE_EQ(config.scan.point(0).parameters()[1], 4) << file;
    EXPECT_DOUBLE_EQ(config.scan.point(1).parameters()[1], 9) << file;
    EXPECT_THAT(config.warnings, Contains(HasSubstr(said))) << file;
  }
  static void expect_refusal(const std::string& file, const std::string& keys, const std::string& cause) {
    EXPECT_THAT([&] { config_for(file, keys); }, testing::ThrowsMessage<InputError>(HasSubstr(cause)));
  }
};

TEST_F(Chains, CosmosisNamesItsColumnsInTheFirstLineHoweverManySettingsFollow) {
  std::string text = "#cosmo--h0\tinflation--alpha\tprior\tpost\n#sampler=emcee\n";
  for (int i = 0; i < 300; ++i) text += "## alpha = 0.1 20.0\n";
  expect_alphas("chain.txt", text + "0.67\t4\t-1\t-11\n0.68\t9\t-1\t-12\n#evaluations=2\n", "CosmoSIS");
}

TEST_F(Chains, AnestheticHasRowsOfLabelsAndOfWeights) {
  expect_alphas("a.csv", ",,alpha,logL\nlabels,,$\\alpha$,$\\ln L$\n,weights,,\n0,0.2,4,-7\n1,0.8,9,-6\n",
                "anesthetic");
  expect_alphas("b.csv", ",,alpha,logL\n,weights,,\n0,0.2,4,-7\n1,0.8,9,-6\n", "anesthetic");
}

TEST_F(Chains, MontePythonsScalesAreMultipliedInOrAskedFor) {
  write("run_.paramnames", "H0 \t H0\nalpha \t 10^{2}\\alpha\n");
  write("run__1.txt", "#  -LogLkl\tH0\t1e+02alpha\n3  1381.2\t67.1\t400\t\n1  1380.9\t67.3\t900\t\n");
  expect_refusal("run__1.txt", "", "log.param");
  write("log.param", "data.parameters['alpha'] = [200, None, None, 20, 0.01, 'cosmo']\n");
  expect_alphas("run__1.txt", read_file("run__1.txt"), "MontePython");
}

TEST_F(Chains, NestedSamplersAreKnownByTheEndsOfTheirNames) {
  write("fit.paramnames", "h h\nalpha* \\alpha\n");
  expect_alphas("fit_equal_weights.txt", "1 21 0.67 4\n1 22 0.68 9\n", "PolyChord");
  expect_alphas("fit_dead-birth.txt", "0.67 4 -21 -30\n0.68 9 -20 -21\n", "PolyChord");
  expect_alphas("fit-post_equal_weights.dat", "0.67 4 -21\n0.68 9 -20\n", "MultiNest");
  expect_alphas("fit_2.txt", "1 21 0.67 4\n1 22 0.68 9\n", "GetDist");
}

TEST_F(Chains, BlanksAndTabsMayBeMixed) {
  expect_alphas("c.txt", "# weight post H0 alpha z\n3  1381.2\t67.1\t4\t7.6\t\n1  1380.9\t67.3\t9\t7.7\t\n",
                "Left out");
}

TEST_F(Chains, ALastLineThatMayBeCutIsNamed) {
  expect_alphas("live.txt", "# weight alpha\n1 4.0000e+00\n1 9.00", "may be cut");
  write("whole.txt", "alpha\n4.0\n9.0");
  EXPECT_THAT(config_for("whole.txt").warnings, testing::IsEmpty());
}

TEST_F(Chains, AParameterAndTheAmplitudeMayBeFormulasOfColumns) {
  write("run.txt", "# weight log10_alpha logA\n2 0.5 3.044\n1 1 3.1\n");
  expect_refusal("run.txt", "", "'log10_alpha', 'logA'");
  expect_refusal("run.txt", ", alpha: {formula: -log10_alpha}", "run.txt:2: alpha is -0.5");
  expect_refusal("run.txt", ", alpha: {formula: lambda*logA}", "not lambda");
  const Scan scan = config_for("run.txt", ", alpha: {formula: 10^log10_alpha}, a_s: {formula: 1e-10*exp(logA)}").scan;
  EXPECT_THAT(scan.point(1).parameters(), ElementsAre(1, DoubleNear(10, 1e-12)));
  EXPECT_NEAR(scan.point(0).physics().a_s, 2.0989e-9, 1e-13);
  const Scan again = parse_config(resolved_yaml(scan), "scan.yaml").scan;
  EXPECT_EQ(again.point(0).values, scan.point(0).values);
}

}  // namespace

}  // namespace gwscan::test
