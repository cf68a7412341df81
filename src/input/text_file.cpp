#include "gwscan/core/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <optional>
#include <utility>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

using namespace std::string_view_literals;

std::string read_bytes(const std::string& path, std::size_t max_bytes) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  std::error_code no_size;  // A pipe has none.
  const std::uintmax_t stated = std::filesystem::file_size(path, no_size);
  const std::size_t size = no_size ? 0 : stated;
  std::string bytes;
  if (size <= max_bytes) bytes.reserve(size);
  std::array<char, 65536> block;
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
    if (bytes.starts_with("\x89HDF"))
      throw InputError(path + ": this is an HDF5 archive, where a text file is expected");
    if (std::max(size, bytes.size()) > max_bytes)
      throw InputError(fmt::format("{}: larger than the limit of {}", path, byte_size(static_cast<double>(max_bytes))));
  }
  if (!file || std::ferror(file.get()) != 0) throw InputError(fmt::format("{}: {}", path, std::strerror(errno)));
  return bytes;
}

std::optional<std::string> convert(std::string bytes, const char* from, const char* to = "UTF-8") {
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(4 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return in_left == 0 ? std::optional(text) : std::nullopt;
}

/// By the byte-order mark, or by the zero bytes of a first character in ASCII. Null for one byte a unit.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 4) return nullptr;
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.substr(2, 2) == "\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\xfe\xff") || bytes[0] == '\0') return "UTF-16BE";
  if (bytes.starts_with("\xff\xfe") || bytes[1] == '\0') return "UTF-16LE";
  return nullptr;
}

bool is_utf8(std::string_view bytes) {
  const auto is_ascii = [](char c) { return static_cast<unsigned char>(c) < 0x80; };
  while (!bytes.empty() && is_ascii(bytes.back())) bytes.remove_suffix(1);
  return convert({std::ranges::find_if_not(bytes, is_ascii), bytes.end()}, "UTF-8", "UTF-32LE").has_value();
}

/// Western text has few letters beyond ASCII in a row. Other code pages do, and cannot be told apart.
bool looks_western(std::string_view line) {
  line = line.substr(0, line.find('#'));
  return std::search_n(line.begin(), line.end(), 4, 0x80, [](unsigned char c, int least) { return c >= least; }) ==
         line.end();
}

std::optional<std::string> decode(const std::string& path, std::string bytes) {
  if (const char* encoding = wide_encoding(bytes)) return convert(std::move(bytes), encoding);
  if (is_utf8(bytes)) return bytes;
  if (bytes.find('\0') != std::string::npos) return std::nullopt;
  std::string text;
  bool warned = false;
  for (std::size_t number = 1; const std::string_view line : split(bytes, '\n')) {
    const std::string place = fmt::format("{}:{}", path, number);
    if (number++ > 1) text += '\n';
    if (is_utf8(line)) {
      text += line;
      continue;
    }
    if (!looks_western(line)) throw InputError(place + ": the encoding is unknown; save the file as UTF-8");
    if (!std::exchange(warned, true)) warn(place + ": not UTF-8, so it is read as Windows-1252");
    const std::string unmarked = replace_all(std::string(line), "\ufeff", "");
    text += convert(unmarked, "WINDOWS-1252").value_or(convert(unmarked, "ISO-8859-1").value_or(""));
  }
  return text;
}

}  // namespace

std::string read_text_file(const std::string& path, std::size_t max_bytes) {
  std::optional<std::string> decoded = decode(path, read_bytes(path, max_bytes));
  if (!decoded) throw InputError(path + ": not a text file, or cut off inside a character");
  std::string text = replace_all(std::move(*decoded), "\ufeff", "");
  for (const char* line_end : {"\r\r\n", "\r\n", "\r", "\u0085", "\u2028", "\u2029"}) {
    text = replace_all(std::move(text), line_end, "\n");
  }
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS.
  const auto control = std::ranges::find_if(text, [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; });
  if (control != text.end()) {
    throw InputError(fmt::format("{}:{}: holds the control character {:#04x}; is this a text file?", path,
                                 std::count(text.begin(), control, '\n') + 1, static_cast<int>(*control)));
  }
  return text;
}

}  // namespace gwscan
