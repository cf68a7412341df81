#include <gtest/gtest.h>

#include "scan/cautions.hpp"
#include "scan/columns.hpp"
#include "scan/parameters.hpp"
#include "support/csv.hpp"

namespace gwscan::test {
namespace {

void expect_named(const std::string& page, const std::string& name) {
  EXPECT_NE(read_file(SOURCE_FOLDER "/docs/" + page).find('`' + name + '`'), std::string::npos)
      << page << " lacks " << name;
}

TEST(ReferencePages, EveryKeyColumnStatusAndCautionIsThere) {
  for (const Key& key : model_keys()) expect_named("config.md", std::string(key.name()));
  for (const auto& flag : scan_flags()) expect_named("config.md", std::string(flag.key));
  for (const PointColumn& column : point_columns()) {
    if (!column.function) expect_named("archive.md", column.name);
  }
  for (const ModeColumn& column : mode_columns()) expect_named("archive.md", column.name);
  for (const std::string& caution : caution_names()) expect_named("archive.md", caution);
  const std::string page = read_file(SOURCE_FOLDER "/docs/archive.md");
  for (std::size_t i = 0; i < status_texts.size(); ++i)
    EXPECT_NE(page.find("| " + std::to_string(i) + " | `" + std::string(status_texts.at(i).name) + "` |"),
              std::string::npos)
        << i;
}

}  // namespace

}  // namespace gwscan::test
