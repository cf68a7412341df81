#include "query/summary.hpp"
#include "criteria.hpp"

namespace gwscan {

Command summary_command() {
  return {"summary", "Rank the models by their best chi^2, and give the allowed range of each",
          "gwscan summary paper.h5 --limits act2025 --joint --range t_reheat_gev,r",
          with_criteria_options(
              {archives_option(),
               where_option(),
               {"--by", "NAMES", "One row for each value of these columns (default model)", Option::Kind::repeated},
               {"--range", "NAMES", "The columns whose allowed interval is wanted (default t_reheat_gev)",
                Option::Kind::repeated},
               format_option()}),
          [](const Arguments& arguments) {
            print_summary(ArchiveReader(arguments.all("archive")),
                          {arguments.all("--where"), arguments.words("--by"), arguments.words("--range"),
                           read_criteria(arguments), arguments.format()});
            return ExitCode::finished;
          }};
}

}  // namespace gwscan
