#include "query/table.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstring>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "query/json.hpp"
#include "query/latex.hpp"

namespace gwscan {
namespace {

constexpr std::size_t buffer_bytes = 1U << 16U;
constexpr std::size_t aligned_cells = 20'000;

/// A spreadsheet would run a cell that starts like a formula. An apostrophe keeps it text.
std::string csv_text(std::string_view text) {
  std::string cell(text);
  if (!cell.empty() && std::string_view("=+-@").find(cell[0]) != std::string_view::npos) cell.insert(0, "'");
  return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + replace_all(cell, "\"", "\"\"") + '"';
}

}  // namespace

void print(std::string_view text, int descriptor) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written < 0 && errno == EPIPE) throw ClosedPipe{};
    if (written < 0 && errno != EINTR && errno != EAGAIN)
      throw RunError(fmt::format("cannot write the output: {}", std::strerror(errno)));
    text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
}

TableWriter::TableWriter(Format format, std::vector<std::string> headings, int descriptor)
    : format_(format), headings_(std::move(headings)), descriptor_(descriptor), widths_(headings_.size()) {
  if (format == Format::table) waiting_ = headings_;
  if (format == Format::csv) buffer_ = fmt::format("{}\n", fmt::join(headings_, ","));
  if (format == Format::latex) {
    for (std::string& heading : headings_) heading = latex_text(heading);
    buffer_ = fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n{} \\\\\n\\hline\n", std::string(headings_.size(), 'l'),
                          fmt::join(headings_, " & "));
  }
  if (format != Format::json) return;
  buffer_ = "[";
  for (std::string& heading : headings_) heading = dump(heading) + ": ";
}

void TableWriter::append(const Cell& cell, std::string& text) const {
  const auto* word = std::get_if<std::string_view>(&cell);
  if (format_ == Format::latex) {
    text += word != nullptr ? latex_text(*word) : latex_number(std::get<double>(cell));
    return;
  }
  if (word != nullptr) {
    text += format_ == Format::table ? std::string(*word) : format_ == Format::csv ? csv_text(*word) : dump(*word);
    return;
  }
  const double number = std::get<double>(cell);
  std::array<char, 32> digits{};
  if (std::isnan(number) || (format_ == Format::json && std::isinf(number))) {
    text += format_ == Format::table ? "-" : format_ == Format::csv ? "" : "null";
  } else if (format_ == Format::table && (number != std::floor(number) || std::abs(number) >= 1e7)) {
    text.append(digits.data(), fmt::format_to(digits.data(), "{:.6g}", number));
  } else {
    text.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), number));
  }
}

void TableWriter::add(std::span<const Cell> row) {
  if (format_ == Format::table) {
    for (const Cell& cell : row) append(cell, waiting_.emplace_back());
    if (waiting_.size() >= aligned_cells) write_aligned();
    return;
  }
  const bool json = format_ == Format::json;
  if (json) buffer_ += rows_++ == 0 ? "\n{" : ",\n{";
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (i > 0) buffer_ += json ? ", " : format_ == Format::latex ? " & " : ",";
    if (json) buffer_ += headings_[i];
    append(row[i], buffer_);
  }
  if (!json && row.size() == 1 && (buffer_.empty() || buffer_.back() == '\n')) buffer_ += "\"\"";  // Not a blank line.
  buffer_ += json ? "}" : format_ == Format::latex ? " \\\\\n" : "\n";
  if (buffer_.size() < buffer_bytes) return;
  print(buffer_, descriptor_);
  buffer_.clear();
}

void TableWriter::write_aligned() {
  const std::size_t columns = widths_.size();
  for (std::size_t i = 0; i < waiting_.size(); ++i)
    widths_[i % columns] = std::max(widths_[i % columns], character_count(waiting_[i]));
  std::string text;
  for (std::size_t i = 0; i < waiting_.size(); ++i) {
    text += waiting_[i];
    if ((i + 1) % columns == 0) {
      text += '\n';
    } else {
      text.append(widths_[i % columns] + 2 - character_count(waiting_[i]), ' ');
    }
  }
  waiting_.clear();
  print(text, descriptor_);
}

void TableWriter::finish() {
  if (format_ == Format::table) write_aligned();
  if (format_ == Format::latex) buffer_ += "\\hline\n\\end{tabular}\n";
  print(format_ == Format::json ? buffer_ + "\n]\n" : buffer_, descriptor_);
}

}  // namespace gwscan
