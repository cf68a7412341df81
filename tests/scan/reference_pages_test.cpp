#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <fstream>

#include "config/config.hpp"
#include "gwscan/core/text.hpp"
#include "scan/cautions.hpp"
#include "scan/columns.hpp"
#include "scan/parameters.hpp"
#include "support/csv.hpp"

namespace gwscan::test {
namespace {

/// Holds the page's table of this name to `rows`. With GWSCAN_WRITE_DOCS set, it writes the table there instead.
void expect_table(const std::string& page, const std::string& name, const std::string& rows) {
  const std::string path = SOURCE_FOLDER "/docs/" + page;
  std::string text = read_file(path);
  const std::string opening = "<!-- table: " + name + " -->\n";
  ASSERT_NE(text.find(opening), std::string::npos) << name;
  const std::size_t from = text.find(opening) + opening.size();
  const std::size_t length = text.find("<!-- end -->", from) - from;
  const std::string wanted = "\n" + rows + "\n";
  if (std::getenv("GWSCAN_WRITE_DOCS") != nullptr) std::ofstream(path) << text.replace(from, length, wanted);
  EXPECT_EQ(text.substr(from, text.find("<!-- end -->", from) - from), wanted)
      << "set GWSCAN_WRITE_DOCS to mend " << page;
}

std::string column_row(const auto& column) {
  return fmt::format("| `{}` | {} | {} |\n", column.name, column.units == "1" ? "" : column.units, column.help);
}

TEST(ReferencePages, TheKeysAreThoseOfTheirRecords) {
  std::string rows = "| Key | Meaning | Range | Words | Default |\n|---|---|---|---|---|\n";
  for (const Key& key : model_keys()) {
    const Parameter& parameter = key.parameter;
    std::string words;
    for (const std::string_view word : key.words) words += fmt::format("{}`{}`", words.empty() ? "" : ", ", word);
    const std::string fallback = !key.default_word.empty()        ? fmt::format("`{}`", key.default_word)
                                 : std::isnan(parameter.fallback) ? ""
                                                                  : fmt::format("{:g}", parameter.fallback);
    rows += fmt::format("| `{}` | {} | {:g} to {:g} | {} | {} |\n", key.name(), parameter.help, parameter.min,
                        parameter.max, words, fallback);
  }
  expect_table("config.md", "model keys",
               replace_all(replace_all(replace_all(rows, "e+0", "e"), "e+", "e"), "e-0", "e-"));
}

TEST(ReferencePages, EveryKeyOfAResolvedConfigIsThere) {
  const std::string page = read_file(SOURCE_FOLDER "/docs/config.md");
  const std::string resolved = resolved_yaml(
      parse_config("{models: t_model, lambda: cmb, gamma: 1e-9, sources: all, scalar_spectrum: true}", "scan").scan);
  std::size_t keys = 0;
  for (const std::string_view line : split(resolved, '\n')) {
    if (line.empty() || line[0] == ' ' || line.starts_with("models:")) continue;
    EXPECT_NE(page.find(fmt::format("| `{}` |", line.substr(0, line.find(':')))), std::string::npos) << line;
    ++keys;
  }
  EXPECT_GE(keys, 7U);
}

TEST(ReferencePages, TheColumnsAreThoseOfTheirRecords) {
  std::string points = "| Column | Unit | Meaning |\n|---|---|---|\n";
  std::string modes = points;
  for (const PointColumn& column : point_columns()) {
    if (!column.name.starts_with("snr_") && !column.name.starts_with("margin_")) points += column_row(column);
  }
  for (const ModeColumn& column : mode_columns()) modes += column_row(column);
  expect_table("archive.md", "point columns", points);
  expect_table("archive.md", "mode columns", modes);
}

TEST(ReferencePages, TheStatusesAndCautionsAreThoseOfTheirRecords) {
  std::string statuses = "| Number | Status | Meaning |\n|---|---|---|\n";
  for (std::size_t i = 0; i < status_texts.size(); ++i)
    statuses += fmt::format("| {} | `{}` | {} |\n", i, status_texts.at(i).name, status_texts.at(i).meaning);
  expect_table("archive.md", "statuses", statuses);
  std::string cautions = "| Caution | Meaning |\n|---|---|\n";
  for (std::size_t i = 0; i < caution_names().size(); ++i)
    cautions += fmt::format("| `{}` | {} |\n", caution_names()[i], caution_brief(i));
  expect_table("archive.md", "cautions", cautions);
}

}  // namespace

}  // namespace gwscan::test
