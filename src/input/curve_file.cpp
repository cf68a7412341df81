#include "input/curve_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/units.hpp"
#include "input/curve_heading.hpp"
#include "input/outline.hpp"

namespace gwscan {
namespace {

constexpr double largest_exponent = 30;   // Of a frequency: a larger number is no logarithm.
constexpr double least_exponent = 0.05;   // Of a frequency: a smaller positive number is hardly one.
constexpr double least_omega_h2 = 1e-19;  // No proposed detector sees less; an ASD or a PSD is below it.

constexpr std::array quantity_names{"Omega h^2", "Omega without h^2", "an ASD in 1/sqrt(Hz)", "a PSD in 1/Hz",
                                    "the characteristic strain h_c"};

class CurveReader {
 public:
  CurveReader(const std::string& path, std::optional<Quantity> stated)
      : path_(path),
        stated_(stated.has_value()),
        table_(path, {.max_bytes = 50'000'000,
                      .max_rows = 5'000'000,
                      .max_columns = 10'000,
                      .is_name = [](std::string_view cell) { return subject_of(cell) != Subject::none; },
                      .ragged = true}) {
    if (table_.rows() < 2) throw too_short();
    try {
      heading_ = read_heading(table_, std::filesystem::path(path).filename().string(), stated);
    } catch (const InputError& error) {
      throw InputError(path + ": " + error.what());
    }

    read_rows();
    undo_logarithms();
    drop_edges();
  }

  [[nodiscard]] CurveFile curve() const {
    CurveFile result{lower_edge(corners_), heading_.quantity, reading(), warnings(),
                     heading_.hubble_h.value_or(hubble_h)};
    const bool is_noise = heading_.quantity >= Quantity::asd;
    if (is_noise && std::ranges::none_of(result.values.samples(), &LogCurve::Sample::joined)) throw too_short();
    return result;
  }

 private:
  [[nodiscard]] InputError too_short() const {
    return InputError(path_ + ": a curve needs at least two rows with a frequency and a value");
  }
  [[nodiscard]] InputError fault(const Corner& corner, std::string_view cause) const {
    return InputError(fmt::format("{}:{}: {}", path_, corner.line, cause));
  }

  void read_rows() {
    Cells cells;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      table_.cells(row, cells);
      if (cells.size() <= std::max(heading_.frequency_column, heading_.value_column))
        throw InputError(table_.place(row) + ": a row needs two numbers, the frequency and the curve's value");
      const std::string_view text = table_.line(row).text;
      const bool bare_commas =
          text.find_first_of(".;\t\"") == std::string_view::npos && text.find(',') != std::string_view::npos &&
          std::ranges::none_of(cells, [](std::string_view cell) { return comma_number(cell).has_value(); });
      if (bare_commas && filled_count(cells) > std::max<std::size_t>(2, table_.heading().size()))
        throw InputError(table_.place(row) + ": this row may hold decimal commas; write decimals with a point");
      const std::string_view value = cells[heading_.value_column];  // Spreadsheets write NaN as an empty cell.
      corners_.push_back({table_.number(cells[heading_.frequency_column], row),
                          value.empty() ? not_a_number : table_.number(value, row), table_.line(row).number});
    }
  }

  /// No real curve is negative, so negative values are logarithms, and by custom the frequencies then are too.
  void infer_logarithms() {
    const auto any = [&](double Corner::*number, double above, double below) {
      return std::ranges::any_of(
          corners_, [&](const Corner& corner) { return above < corner.*number && corner.*number < below; });
    };
    const bool negative = any(&Corner::value, -infinity, 0);
    const bool tiny = any(&Corner::value, 0, 1e-4);
    const bool large = any(&Corner::frequency_hz, largest_exponent, infinity);
    const bool unsaid = heading_.value_logarithm == Logarithm::none;
    if ((!unsaid && tiny && !negative) || (large && heading_.frequency_logarithm == Logarithm::ten))
      throw InputError(path_ +
                       ": the heading says that a column holds logarithms, but its numbers do not look like any");
    const Logarithm of_frequency = heading_.frequency_logarithm;
    if (unsaid && negative && !tiny)
      heading_.value_logarithm = of_frequency == Logarithm::none ? Logarithm::ten : of_frequency;
    if (heading_.value_logarithm == Logarithm::none || of_frequency != Logarithm::none || large) return;
    const bool sure = unsaid || any(&Corner::frequency_hz, -infinity, 0);
    if (!sure && (heading_.frequency_has_unit || any(&Corner::frequency_hz, 0, least_exponent))) return;
    heading_.frequency_logarithm = heading_.value_logarithm;
    if (!sure)
      heading_.doubts.emplace_back(
          "the frequencies are taken as logarithms too; if they are in Hz, name their column frequency_hz");
  }

  void undo_logarithms() {
    infer_logarithms();
    const auto undo = [](double number, Logarithm logarithm) {
      return logarithm == Logarithm::none  ? number
             : logarithm == Logarithm::ten ? std::pow(10, number)
                                           : std::exp(number);
    };
    for (Corner& corner : corners_) {
      corner.frequency_hz = heading_.hz_per_unit * undo(corner.frequency_hz, heading_.frequency_logarithm);
      corner.value = undo(corner.value, heading_.value_logarithm);
      if (corner.frequency_hz < 0 || (corner.value < 0 && std::isfinite(corner.value)))
        throw fault(corner, "the frequency and the value must be positive, or be given as log10");
    }
  }

  /// Programs write 0, inf or NaN where a curve ends.
  void drop_edges() {
    std::erase_if(corners_, [](const Corner& corner) {
      return !std::isnormal(corner.frequency_hz) && !(std::isnan(corner.frequency_hz) && std::isnormal(corner.value));
    });
    double from = infinity;
    double to = 0;
    for (const Corner& corner : corners_) {
      if (!(corner.frequency_hz >= 1e-30 && corner.frequency_hz <= 1e40))
        throw fault(corner, "the frequency must be from 1e-30 to 1e40 Hz");
      if (!std::isnormal(corner.value)) continue;
      from = std::min(from, corner.frequency_hz);
      to = std::max(to, corner.frequency_hz);
    }
    std::erase_if(corners_, [&](const Corner& corner) {
      return !std::isnormal(corner.value) && (corner.frequency_hz <= from || corner.frequency_hz >= to);
    });
    for (const Corner& corner : corners_) {
      if (!std::isnormal(corner.value) && corner.value != infinity)
        throw fault(corner, "inside the curve a value must be positive, or inf where the detector is blind");
    }
    if (corners_.size() < 2) throw too_short();
  }

  [[nodiscard]] std::string reading() const {
    const auto of = [](Logarithm logarithm) {
      return std::array{"", "log10 of ", "ln of "}.at(static_cast<std::size_t>(logarithm));
    };
    const auto [lowest, highest] = std::ranges::minmax(corners_, {}, &Corner::frequency_hz);
    const std::size_t dropped = table_.rows() - corners_.size();
    return fmt::format(
        "{}: column {} is {}the frequency in {}Hz, and column {} is {}{}, since {}. {}{} from {:.4g} to {:.4g} Hz",
        path_, heading_.frequency_column + 1, of(heading_.frequency_logarithm),
        heading_.hz_per_unit == 1 ? "" : fmt::format("{:g} ", heading_.hz_per_unit), heading_.value_column + 1,
        of(heading_.value_logarithm), quantity_names.at(static_cast<std::size_t>(heading_.quantity)),
        heading_.authority, counted(corners_.size(), "row"),
        dropped > 0 ? fmt::format(", without {} of 0, inf or NaN,", dropped) : "", lowest.frequency_hz,
        highest.frequency_hz);
  }

  [[nodiscard]] std::vector<std::string> warnings() const {
    const Corner best = std::ranges::min(corners_, {}, &Corner::value);
    const char* likeness = nullptr;
    if (heading_.quantity < Quantity::asd) {
      // The strain of a pulsar array is as large as the Omega of other detectors.
      const bool named_hc =
          ("_" + normal_name(std::filesystem::path(path_).stem().string()) + "_").find("_hc_") != std::string::npos;
      if ((best.value < least_omega_h2 || named_hc) && !stated_)
        likeness = "strain. If it is, give --quantity asd, psd or hc";
    } else if (heading_.quantity == Quantity::psd) {
      if (best.value > 1e-28 && best.frequency_hz > 1e-4) likeness = "no PSD of strain. Check --quantity";
    } else if (best.value < 1e-32) {
      likeness = "a PSD. If it is, give --quantity psd";
    }
    std::vector<std::string> lines;
    for (const std::string& doubt : heading_.doubts) lines.push_back(path_ + ": " + doubt);
    if (likeness != nullptr)
      lines.push_back(
          fmt::format("{}: with values down to {:.2g}, the curve looks like {}", path_, best.value, likeness));
    return lines;
  }

  std::string path_;
  bool stated_;
  TextTable table_;
  CurveHeading heading_;
  std::vector<Corner> corners_;
};

}  // namespace

Quantity parse_quantity(std::string_view word) {
  const std::vector<std::string> names{"omega_h2", "omega", "asd", "psd", "hc"};
  const std::string name = normal_name(word);
  if (name == "h_c" || name == "characteristic_strain") return Quantity::characteristic_strain;
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw InputError("--quantity cannot be " + quote(word) + suggestion(word, names));
  return static_cast<Quantity>(found - names.begin());
}

CurveFile read_curve(const std::string& path, std::optional<Quantity> stated) {
  return CurveReader(path, stated).curve();
}

}  // namespace gwscan
