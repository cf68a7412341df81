#include "query/status.hpp"

#include <fmt/format.h>

#include "archive/census.hpp"
#include "archive/lock.hpp"
#include "archive/pace.hpp"
#include "core/readable.hpp"
#include "gwscan/core/text.hpp"
#include "query/json.hpp"

namespace gwscan {
namespace {

std::vector<std::string> advice_of(const Census& census, Finding::Kind kind) {
  std::vector<std::string> lines;
  for (const Finding& each : census.findings) {
    if (each.kind == kind) lines.push_back(each.advice);
  }
  return lines;
}

void print_findings(const Census& census, const std::string& archive, bool explain) {
  if (explain || !need_a_table(census.findings)) {
    for (const Finding& each : census.findings) print("\n" + each.advice + "\n");
    return;
  }
  std::vector<Finding> cautions = census.findings;  // The statuses have a table of their own.
  std::erase_if(cautions, [](const Finding& each) { return each.kind == Finding::Kind::status; });
  print("\n" + table_of(cautions, archive) + "\n");
}

void print_json(const ArchiveReader& archive, const Census& census, const std::optional<Claim>& writer,
                const std::optional<Pace>& pace) {
  const auto by_status = [&](const auto& counts) {
    Json object = Json::object();
    for (std::size_t i = 0; i < counts.size(); ++i) {
      if (counts.at(i) > 0) object[archive.schema().contents().statuses[i].name] = counts.at(i);
    }
    return object;
  };
  const Json json{{"archive", archive.path()},
                  {"format_version", archive.format()},
                  {"complete", census.tasks_done == census.done.size()},
                  {"tasks_done", census.tasks_done},
                  {"tasks_total", census.done.size()},
                  {"tasks_damaged", census.tasks_damaged},
                  {"points", archive.schema().point_count()},
                  {"modes_per_point", archive.schema().mode_count()},
                  {"points_by_status", by_status(census.points)},
                  {"modes_by_status", by_status(census.modes)},
                  {"points_below_bbn", census.below_bbn},
                  {"cautions", advice_of(census, Finding::Kind::caution)},
                  {"writer", writer ? Json(writer->description()) : Json()},
                  {"tasks_per_second", pace ? Json(pace->tasks_per_second) : Json()},
                  {"seconds_left", pace ? Json(pace->seconds_left) : Json()},
                  {"builds", archive.provenance().builds},
                  {"advice", advice_of(census, Finding::Kind::status)}};
  print(dump(json, 2) + "\n");
}

}  // namespace

void print_status(const ArchiveReader& archive, Format format, bool explain) {
  const Census census = take_census(archive);
  const std::optional<Claim> writer = ArchiveLock::holder(archive.path());
  const std::optional<Pace> pace =
      read_pace(archive.path(), writer.value_or(Claim{}), census.tasks_done, census.done.size());
  if (format == Format::json) {
    print_json(archive, census, writer, pace);
    return;
  }
  const Extent& scan = archive.schema();
  print(fmt::format("{}: {} of {}\n{} of {} tasks done ({}%)\n", archive.path(), counted(scan.point_count(), "point"),
                    counted(scan.mode_count(), "mode"), census.tasks_done, scan.task_count(),
                    100 * census.tasks_done / scan.task_count()));
  if (census.tasks_damaged > 0) print(counted(census.tasks_damaged, "task") + " damaged, to be solved again\n");
  if (writer) print("being written by " + writer->description() + "\n");
  if (pace)
    print(fmt::format("rate: {} tasks a minute, so about {} left\n", two_digits(60 * pace->tasks_per_second),
                      readable_duration(pace->seconds_left)));
  if (!writer && census.tasks_done < scan.task_count())
    print("to go on, submit the job again, or run: gwscan resume " + shell_word(archive.path()) + "\n");

  print("\n");
  TableWriter table(Format::table, {"status", "points", "modes", "meaning"});
  const std::vector<Contents::StatusName>& statuses = archive.schema().contents().statuses;
  for (std::size_t i = 0; i < statuses.size(); ++i) {
    if (census.points.at(i) + census.modes.at(i) == 0) continue;
    table.add({statuses[i].name, std::to_string(census.points.at(i)), std::to_string(census.modes.at(i)),
               statuses[i].meaning});
  }
  table.finish();
  print_findings(census, archive.path(), explain);
}

}  // namespace gwscan
