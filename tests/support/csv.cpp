#include "support/csv.hpp"

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace gwscan::test {
namespace {

std::vector<std::string> cells_of(const std::string& line) {
  std::vector<std::string> cells(1);
  bool inside = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"' && !(inside && line[i + 1] == '"')) {
      inside = !inside;
    } else if (line[i] == ',' && !inside) {
      cells.emplace_back();
    } else {
      cells.back() += line[i];
      if (line[i] == '"') ++i;
    }
  }
  return cells;
}

}  // namespace

double Record::number(const std::string& column) const {
  return at(column).empty() ? std::nan("") : std::strtod(at(column).c_str(), nullptr);
}

Records parse_csv(const std::string& text) {
  std::istringstream lines(text);
  std::string line;
  std::getline(lines, line);
  const std::vector<std::string> names = cells_of(line);
  Records records;
  while (std::getline(lines, line)) {
    const std::vector<std::string> cells = cells_of(line);
    if (cells.size() != names.size()) throw std::runtime_error("a ragged row: " + line);
    Record& record = records.emplace_back();
    for (std::size_t i = 0; i < names.size(); ++i) record[names[i]] = cells[i];
  }
  return records;
}

std::string read_file(const std::string& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

Records reference(const std::string& name) {
  Records records = parse_csv(read_file(SOURCE_FOLDER "/tests/reference/" + name));
  if (records.empty()) throw std::runtime_error(name + " is missing");
  return records;
}

}  // namespace gwscan::test
