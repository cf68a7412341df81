// Fills the archive of a config with made-up numbers, all but its last task.

#include <cmath>

#include "archive/prepare.hpp"
#include "archive/writer.hpp"

int main(int argc, char** argv) {
  using namespace gwscan;
  if (argc != 2) return 2;
  const Config config = load_config(argv[1]);
  const Scan& scan = config.scan;
  const PreparedArchive archive =
      prepare_archive({config.output, &config, Existing::replace, "made-up numbers; no solver"});
  ArchiveWriter writer(archive.file.value(), scan);
  const Schema schema(scan);
  std::vector<SolvedTask> batch;
  for (std::size_t task = 0; task + 1 < scan.task_count(); ++task) {
    const std::size_t block = task % scan.block_count();
    std::vector<Mode> modes(scan.modes_of(block).count);
    for (std::size_t i = 0; i < modes.size(); ++i) {
      const double x = std::sqrt(static_cast<double>(task + i + 2));
      modes[i] = {x, 1e7 * x, 1e-3 / x, 1e-20 * x, 1e-12 * x, 1e13 * x, Status::ok};
    }
    const PointRow row = schema.row(scan, task / scan.block_count(), {.status = Status::ok});
    batch.push_back({task / scan.block_count(), block, std::move(modes), Status::ok, row.values, row.curves});
    if (batch.size() == 4096) writer.save(std::exchange(batch, {}));
  }
  writer.save(std::move(batch));
  writer.close();
}
