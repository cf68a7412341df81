#include "query/status.hpp"

#include "command.hpp"

namespace gwscan {

Command status_command() {
  return {"status",
          "Show an archive's progress and failures",
          "gwscan status paper.h5 --format json",
          {archive_option(),
           {"--format", "NAME", "table or json"},
           {"--explain", "", "Give the advice on every caution and status in full", Option::Kind::flag}},
          [](const Arguments& arguments) {
            const Format format = arguments.choice("--format", {"table", "json"}) == 0 ? Format::table : Format::json;
            print_status(ArchiveReader(arguments.text("archive")), format, arguments.has("--explain"));
            return ExitCode::finished;
          }};
}

}  // namespace gwscan
