// Writes the tables of late.cpp. The build runs it once.

#include <cmath>
#include <fstream>
#include <functional>
#include <iomanip>
#include <sstream>
#include <string>
#include <vector>

#include "thermal/late.hpp"
#include "thermal/late_universe.hpp"
#include "thermal/thermal_degrees.hpp"

namespace gwscan {
namespace {

struct TableRange {
  double from_hz;
  double to_hz;
  double nodes_a_decade;
  std::function<double(double)> value;
};

/// The values keep only the digits that mean something, so that the last bits of another libm do not show.
void write_table(std::ostream& out, const std::string& name, int digits, const std::vector<TableRange>& ranges) {
  std::ostringstream pieces;
  for (std::size_t index = 0; const TableRange& range : ranges) {
    const std::string values = name + "_values_" + std::to_string(index++);
    const double from = std::log(range.from_hz);
    const double to = std::log(range.to_hz);
    const auto steps = std::lround(range.nodes_a_decade * std::log10(range.to_hz / range.from_hz));
    out << "constexpr std::array<double, " << steps + 1 << "> " << values << "{\n" << std::setprecision(digits);
    for (long i = 0; i <= steps; ++i)
      out << range.value(std::exp(std::lerp(from, to, static_cast<double>(i) / static_cast<double>(steps)))) << ",\n";
    out << "};\n";
    pieces << std::setprecision(12) << "Piece{" << from << ", " << to << ", " << values << "},\n";
  }
  out << "constexpr std::array " << name << "_pieces{\n" << pieces.str() << "};\n";
}

/// The gain is smooth within each fit of g(T).
TableRange gain_between(double coldest_gev, double hottest_gev) {
  return {
      reentry_frequency_hz(coldest_gev), reentry_frequency_hz(hottest_gev), 96, [=](double frequency_hz) {
        return radiation_gain(standard_model_degrees(reentry_temperature_gev(frequency_hz, coldest_gev, hottest_gev)));
      }};
}

void write_tables(std::ostream& out) {
  const LateUniverse universe;
  const auto transfer = [&](double frequency_hz) { return universe.transfer(frequency_hz); };
  write_table(out, "transfer", 7,
              {{lowest_late_hz, 1e-17, 64, transfer},
               {1e-17, 1e-16, 32, transfer},
               {1e-16, 1e-13, 8, transfer},
               {1e-13, 1e-4, 24, transfer},
               {1e-4, 1e10, 3, transfer}});
  write_table(out, "gain", 11,
              {gain_between(1e-5, std::nextafter(fit_break_gev, 0)), gain_between(fit_break_gev, hottest_fit_gev)});
}

}  // namespace
}  // namespace gwscan

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ostringstream tables;  // A build that is interrupted meanwhile leaves no half of a file.
  gwscan::write_tables(tables);
  return std::ofstream(argv[1]) << tables.str() << std::flush ? 0 : 1;
}
