#include "config/packed_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstring>
#include <sstream>

#include "gwscan/core/error.hpp"

namespace gwscan {

std::string packed_table(const TableData& table) {
  std::string bytes = fmt::format("{} {}\n", table.rows(), fmt::join(table.words, " "));
  bytes.append(reinterpret_cast<const char*>(table.numbers.data()), sizeof(double) * table.numbers.size());
  return bytes.append(table.codes.begin(), table.codes.end());
}

TableData unpacked_table(std::string_view& packed, std::size_t columns) {
  const std::size_t end = std::min(packed.find('\n'), packed.size());
  std::istringstream head{std::string(packed.substr(0, end))};
  std::size_t rows = 0;
  TableData table;
  head >> rows;
  for (std::string word; head >> word;) table.words.push_back(word);
  const std::size_t cells = rows * columns;
  const std::size_t numbers_at = end + 1;
  const std::size_t codes_at = numbers_at + sizeof(double) * cells;
  if (cells == 0 || codes_at + cells > packed.size()) throw InputError("the stored table is incomplete");
  table.numbers.resize(cells);
  table.codes.resize(cells);
  std::memcpy(table.numbers.data(), &packed[numbers_at], sizeof(double) * cells);
  std::memcpy(table.codes.data(), &packed[codes_at], cells);
  packed.remove_prefix(codes_at + cells);
  return table;
}

}  // namespace gwscan
