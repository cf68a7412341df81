#include "archive/inputs.hpp"

#include <algorithm>
#include <array>

namespace gwscan {
namespace {

constexpr const char* numbers_path = "provenance/inputs";
constexpr const char* words_path = "provenance/input_words";
constexpr std::array origin_paths{"provenance/from_format_1", "provenance/from_format_2"};
constexpr const char* sums_path = "provenance/input_checksum";

/// The datasets' rows for a run of points.
struct Raw {
  std::size_t width;
  std::vector<double> numbers = {};
  std::vector<std::uint16_t> words = {};
  std::vector<std::uint8_t> origins = {};

  [[nodiscard]] std::vector<double> summed(std::size_t row) const {
    std::vector<double> all(2 * width + 1, origins[row]);
    std::copy_n(&numbers[row * width], width, all.data());
    std::copy_n(&words[row * width], width, &all[width]);
    return all;
  }
};

}  // namespace

void InputTable::create(hid_t file, const Schema& schema) {
  const std::vector<hsize_t> by_input{schema.point_count(), schema.contents().inputs.size()};
  h5::Dataset::create(file, numbers_path, H5T_NATIVE_DOUBLE, by_input);
  h5::Dataset::create(file, words_path, H5T_NATIVE_UINT16, by_input);
  for (const char* path : origin_paths) h5::Dataset::create(file, path, H5T_NATIVE_UINT8, {schema.point_count()});
  h5::Dataset::create(file, sums_path, H5T_NATIVE_UINT64, {schema.point_count()});
}

InputTable::InputTable(hid_t file, const Description& description)
    : schema_(description.schema),
      checksums_(description.checksums),
      numbers_(file, numbers_path, H5T_NATIVE_DOUBLE, {schema_.point_count(), schema_.contents().inputs.size()}),
      words_(file, words_path, H5T_NATIVE_UINT16, {schema_.point_count(), schema_.contents().inputs.size()}),
      sums_(file, sums_path, H5T_NATIVE_UINT64, {schema_.point_count()}) {
  for (int format = 1; format < h5::integer_attribute(file, "format_version"); ++format)
    origins_.emplace_back(file, origin_paths.at(origins_.size()), H5T_NATIVE_UINT8,
                          std::vector<hsize_t>{schema_.point_count()});
}

void InputTable::write(std::size_t first, std::span<const PointRow> rows) const {
  const std::vector<Contents::Input>& inputs = schema_.contents().inputs;
  Raw raw{inputs.size()};
  std::vector<std::uint64_t> sums;
  for (const PointRow& row : rows) {
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const auto& [number, word] = row.inputs[i];
      const std::vector<std::string>& words = inputs[i].words;
      raw.numbers.push_back(number);
      raw.words.push_back(
          static_cast<std::uint16_t>(word.empty() ? 0 : std::ranges::find(words, word) - words.begin() + 1));
    }
    raw.origins.push_back(row.origin);
    sums.push_back(checksums_.of(first + sums.size(), raw.summed(sums.size())));
  }
  const Interval points{first, rows.size()};
  numbers_.write(raw.numbers.data(), points, {0, raw.width});
  words_.write(raw.words.data(), points, {0, raw.width});
  for (std::size_t bit = 0; bit < origins_.size(); ++bit) {
    std::vector<std::uint8_t> flags = raw.origins;
    for (std::uint8_t& flag : flags) flag = (flag >> bit) % 2 == 1 ? 1 : 0;
    origins_[bit].write(flags.data(), points);
  }
  sums_.write(sums.data(), points);
}

std::vector<bool> InputTable::read(std::size_t first, std::span<PointRow> rows) const {
  const std::vector<Contents::Input>& inputs = schema_.contents().inputs;
  const Interval points{first, rows.size()};
  Raw raw{inputs.size(), numbers_.read<double>(points, {0, inputs.size()}),
          words_.read<std::uint16_t>(points, {0, inputs.size()}), std::vector<std::uint8_t>(rows.size())};
  for (std::size_t bit = 0; bit < origins_.size(); ++bit) {
    const auto flags = origins_[bit].read<std::uint8_t>(points);
    for (std::size_t at = 0; at < rows.size(); ++at) raw.origins[at] |= static_cast<std::uint8_t>(flags[at] << bit);
  }
  const auto sums = sums_.read<std::uint64_t>(points);
  std::vector<bool> whole(rows.size());
  for (std::size_t at = 0; at < rows.size(); ++at) {
    PointRow& row = rows[at];
    row.model = schema_.model_of(first + at);
    row.origin = raw.origins[at];
    row.inputs.resize(inputs.size());
    whole[at] = sums[at] == checksums_.of(first + at, raw.summed(at));
    for (std::size_t i = 0; whole[at] && i < inputs.size(); ++i) {
      row.inputs[i].number = raw.numbers[at * raw.width + i];
      if (const std::size_t word = raw.words[at * raw.width + i]) row.inputs[i].word = inputs[i].words.at(word - 1);
    }
  }
  return whole;
}

}  // namespace gwscan
