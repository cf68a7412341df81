#include "query/compare.hpp"

#include <optional>

#include "criteria.hpp"

namespace gwscan {
namespace {

ExitCode compare(const Arguments& arguments) {
  const Format format = arguments.format();
  const ArchiveReader first(arguments.text("archive"));
  std::optional<ArchiveReader> second;
  if (arguments.has("other")) second.emplace(arguments.text("other"));
  print_comparison({first, arguments.all("--a")}, {second ? *second : first, arguments.all("--b")},
                   read_criteria(arguments), format);
  return ExitCode::finished;
}

}  // namespace

Command compare_command() {
  return {
      "compare", "Set two spectra side by side", "gwscan compare paper.h5 --a model=t_model --b model=starobinsky",
      with_criteria_options({archive_option(),
                             {"other", "FILE", "A second archive, for b"},
                             {"--a", "CONDITIONS", "Select one point", Option::Kind::repeated},
                             {"--b", "CONDITIONS", "Select the other; or several, to rank them by how far they differ",
                              Option::Kind::repeated},
                             format_option()}),
      compare};
}

}  // namespace gwscan
