// point_costs CONFIG [POINT...]
// Solves each point of a scan from scratch, or only those named, and prints what it has cost as CSV.
#include <fmt/format.h>

#include <ctime>
#include <numeric>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "scan/point_solver.hpp"

int main(int argc, char** argv) {
  using namespace gwscan;
  if (argc < 2) return 2;
  const Scan scan = load_config(argv[1]).scan;
  const Schema schema(scan);
  std::vector<std::size_t> modes(scan.mode_count());
  std::iota(modes.begin(), modes.end(), 0);
  std::vector<std::size_t> points(argc > 2 ? 0 : scan.point_count());
  std::iota(points.begin(), points.end(), 0);
  for (int i = 2; i < argc; ++i) points.push_back(std::stoul(argv[i]));

  fmt::print("point,model,status,backgrounds,seconds\n");
  for (const std::size_t index : points) {
    const std::clock_t start = std::clock();
    PointSolver solver(scan, [] {});
    (void)solver.modes(scan.point(index), modes);
    const Status status = solver.row(schema, index).observables.status;
    fmt::print("{},{},{},{},{}\n", index, scan.point(index).model->label, name_of(status), solver.effort().backgrounds,
               static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
}
