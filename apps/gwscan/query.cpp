#include "query/query.hpp"

#include <algorithm>

#include "criteria.hpp"

namespace gwscan {
namespace {

ExitCode query(const Arguments& arguments) {
  const Query request{.where = arguments.all("--where"),
                      .columns = arguments.words("--columns"),
                      .sort = arguments.words("--sort"),
                      .points = arguments.has("--points"),
                      .frequencies = arguments.numbers("--at"),
                      .criteria = read_criteria(arguments),
                      .limit = arguments.count("--limit", Query{}.limit),
                      .format = arguments.format()};
  if (std::ranges::any_of(request.frequencies, [](double hz) { return hz <= 0; }))
    throw InputError("--at takes positive frequencies");
  run_query(ArchiveReader(arguments.all("archive")), request);
  return ExitCode::finished;
}

}  // namespace

Command query_command() {
  return {"query", "Print modes or points from an archive",
          "gwscan query paper.h5 --where 'model=t_model,k_over_kref>=1' --columns frequency_hz,omega_h2 --format csv",
          with_criteria_options(
              {archives_option(),
               where_option(),
               {"--columns", "NAMES", "The columns to print, joined by commas; or all", Option::Kind::repeated},
               {"--points", "", "Print one row for each point, and not one for each of its modes", Option::Kind::flag},
               {"--frequency,--at", "HZ", "The spectrum at these frequencies, interpolated", Option::Kind::repeated},
               {"--sort", "NAMES", "Sort by these columns; NAME:desc sorts downwards", Option::Kind::repeated},
               {"--limit", "COUNT", "Print at most this many rows"},
               format_option()}),
          query};
}

}  // namespace gwscan
