#include "input/text_table.hpp"

#include <cmath>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

using testing::ElementsAre;

class Table : public Workspace {
 protected:
  static TextTable read(const std::string& text) {
    write("table.txt", text);
    return {"table.txt",
            {.max_bytes = 1000,
             .max_rows = 5,
             .max_columns = 6,
             .is_name = [](std::string_view cell) { return cell == "alpha" || cell == "lambda"; },
             .words = {"cmb"}}};
  }

  static std::vector<double> column(const TextTable& table, const std::string& name) {
    const auto index = static_cast<std::size_t>(std::ranges::find(table.heading(), name) - table.heading().begin());
    std::vector<double> values;
    Cells cells;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      table.cells(row, cells);
      values.push_back(table.number(cells.at(index), row));
    }
    return values;
  }
};

TEST_F(Table, OrdinaryFormsGiveTheSameNumbers) {
  for (const char* text : {
           "alpha,lambda\n1.5,2e-3\n20,4\n",
           "#   weight   alpha  lambda\n  1  1.5  2e-3\n  3  20  4 # the last\n",
           "# made in 2024\n# alpha lambda\n# see paper\n1.5 2D-3\n\n+20\t4",
           "\ufeffRun 3\r\n2024 survey\r\n\r\n\"alpha\";\"lambda\";\r\n1,5;2,0e-3;\r\n;;\r\n20;4;\r\n",
           "sep=,\nalpha,lambda,note\n\"1,5\",\"0,002\"\n20,4,\"a, \"\"b\"\" # c\"\n",
           "name,kind,alpha,lambda\n\"two\nlines\",b,1.5,2e-3\n,,20,4\n",
           "alpha\tnote\tlambda\n1.5\t\t2e-3\n20\tsome words\t4\n",
           "alpha\t\tlambda\n1.5\t\t2e-3\n20\t4\n",
           "| alpha | lambda |\n|---|--:|\n| 1.5 | 2 × 10⁻³ |\n| 20 | 4 |\n",
           "   alpha  lambda\n0    1.5   0.002\n1   20.0   4.000\n",
           ",alpha,lambda\n0,1.5,2e-3\n,alpha,lambda\n1,20,4\n",
           "alpha,lambda\n[-],[-]\n1.5,2e-3\n20,4\n",
           "alpha lambda\n1,5 0,002\n20 4\n",
           "# Column 1: lambda\n# Column 2: alpha\n2e-3 1.5\n4 20\n",
           "# columns: alpha, lambda\n1.5 2e-3\n20 4\n",
           "#  1:alpha  2:lambda\n1.5 2e-3\n20 4\n",
       }) {
    SCOPED_TRACE(text);
    const TextTable table = read(text);
    ASSERT_THAT(table.heading(), testing::IsSupersetOf({"alpha", "lambda"}));
    EXPECT_THAT(column(table, "alpha"), ElementsAre(1.5, 20));
    EXPECT_THAT(column(table, "lambda"), ElementsAre(2e-3, 4));
  }
}

TEST_F(Table, WordsAndEndlessValuesAreRowsToo) {
  const TextTable table = read("lambda alpha\ncmb -inf\n1e-11 NaN\n");
  ASSERT_EQ(table.rows(), 2);
  EXPECT_THAT(column(table, "alpha"), ElementsAre(-INFINITY, testing::IsNan()));
  EXPECT_EQ(read("lambda\nCMB\ncmb\n").rows(), 2);
  EXPECT_TRUE(read("1 2 3\n4 5 6\n").heading().empty());
  EXPECT_EQ(read("# nothing\n").rows(), 0);
}

TEST_F(Table, WhatIsUnclearOrTooLargeIsRefusedWithItsPlace) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"alpha lambda\n1 2\n3\n", "table.txt:3: the row has 1 cell"},
           {"alpha,lambda\n1,5,2\n", "table.txt:2: the row has 3 cells"},
           {"alpha;lambda\n1,234;2\n", "table.txt:2: '1,234' holds a comma, and it may mark decimals or thousands"},
           {"alpha;lambda\n1,5;2\n1.000;2\n", "table.txt:2: '1,5' holds a comma, and line 3 has a decimal point"},
           {"alpha,lambda\none,two\n1,2\n", "table.txt:2: 'one' is not a number"},
           {"alpha,lambda\n1,2\n#N/A,2\n", "table.txt:3: '#N/A' is not a number"},
           {"alpha,lambda\n1,2\n,2\n", "table.txt:3: a number is missing"},
           {"alpha\n1\n2\n3\n4\n5\n6\n", "limit of 5 rows"},
           {"1 2 3 4 5 6 7\n", "limit of 6 columns"},
           {std::string(1001, '1'), "limit of 1 kB"},
       }) {
    EXPECT_THAT([&table = text] { column(read(table), "alpha"); },
                testing::ThrowsMessage<InputError>(HasSubstr(message)))
        << text;
  }
}

}  // namespace
}  // namespace gwscan::test
