#include "query/verify.hpp"

#include <random>

#include "command.hpp"

namespace gwscan {
namespace {

ExitCode verify(const Arguments& arguments) {
  const Verification request{arguments.count("--sample", Verification{}.sample),
                             arguments.count("--seed", std::random_device()()), arguments.format()};
  if (request.sample == 0 && arguments.has("--seed"))
    throw InputError("--seed fixes the sample, and --sample 0 takes none");
  return verify_archive(ArchiveReader(arguments.text("archive")), request) ? ExitCode::finished : ExitCode::failed;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "Check every checksum, and solve a sample again more tightly",
          "gwscan verify paper.h5 --sample 20",
          {archive_option(),
           {"--sample", "COUNT", "How many tasks to solve again (default 8)"},
           {"--seed", "NUMBER", "The seed of the random choice of them"},
           format_option()},
          verify};
}

}  // namespace gwscan
