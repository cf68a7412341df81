#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gwscan/core/records.hpp"
#include "scan/contents.hpp"
#include "scan/scan.hpp"
#include "sources/today.hpp"

namespace gwscan {

struct PointColumn;

/// What is known of one point, apart from its modes.
struct PointRow {
  std::size_t model = 0;  ///< The entry of `models`.
  std::string label;
  std::vector<Value> inputs;   ///< What was asked for; one for each of the contents' inputs.
  std::vector<double> values;  ///< One for each point column. Where nothing was computed, what was asked for.
  Observables observables;     ///< The status, and those of the values that are members.
  std::vector<float> curves;   ///< For each curve, log10 of the frequency at its knots, and then of Omega h^2.
  std::uint8_t origin = 0;     ///< Unless it is zero, some results come from an older release, and lack what it lacked.
};

/// Binds a list of contents to this build's columns, and so turns results into rows of numbers and back. Columns that
/// the build does not know are carried along.
class Schema : public Extent {
 public:
  explicit Schema(Contents contents);
  explicit Schema(const Scan& scan) : Schema(contents_of(scan)) {}

  [[nodiscard]] const Contents& contents() const { return contents_; }
  [[nodiscard]] std::size_t label_bytes() const { return label_bytes_; }
  [[nodiscard]] bool knows_every_column() const { return knows_every_column_; }
  [[nodiscard]] const Contents::StatusName& status(Status status) const {
    return contents_.statuses.at(static_cast<std::size_t>(status));
  }

  /// The row of a point of the scan that these contents describe.
  [[nodiscard]] PointRow row(const Scan& scan, std::size_t point, const Observables& observables = {}) const;
  /// Sets the label and the values of a row that has its model and inputs.
  void fill(PointRow& row, const Observables& observables = {}) const;
  /// Sets the observables of a row from its values.
  void restore(PointRow& row) const;

  /// The place in a row's values of one of our columns, whatever name it has here. Empty if it is not stored.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view key) const;
  /// The place of the column that shows an axis of the scan.
  [[nodiscard]] std::size_t column_of(const Axis& axis) const;
  /// The value of one of our columns. If it is not stored, what was asked for, or NaN.
  [[nodiscard]] double value(const PointRow& row, std::string_view key) const;
  /// Whether the point has a spectator in place of the graviton.
  [[nodiscard]] bool is_spectator(const PointRow& row) const { return asked(row, "spectator_mass_over_m").number > 0; }
  /// What the config gave for one of `model_keys()`.
  [[nodiscard]] Value asked(const PointRow& row, std::string_view key) const;

  /// The size of a row's curves.
  [[nodiscard]] std::size_t curve_numbers() const { return curve_numbers_; }
  /// It has no sources if an older release has solved the point. The schema must outlive it.
  [[nodiscard]] TodaySpectrum today(const PointRow& row) const;

  /// A mode as numbers is one for each mode column, and then its status.
  [[nodiscard]] std::size_t numbers_per_mode() const { return mode_members_.size() + 1; }
  [[nodiscard]] std::vector<double> numbers_of(std::span<const Mode> modes) const;
  [[nodiscard]] std::vector<Mode> modes_from(std::span<const double> numbers) const;
  /// Overwrites a mode's numbers with only what the config says of it.
  void make_pending(std::size_t mode, std::span<double> numbers) const;

  /// The size of an archive, to a few percent or 100 kB.
  [[nodiscard]] double archive_bytes() const;

 private:
  using Places = std::map<std::string, std::size_t, std::less<>>;
  struct Binding {
    const PointColumn* record = nullptr;  ///< Null for a parameter, and for a column of a later release.
    std::optional<std::size_t> input;
  };

  void fill_curves(PointRow& row) const;
  void fill_unsolved(PointRow& row) const;

  Contents contents_;
  std::size_t label_bytes_ = 1;
  std::size_t curve_numbers_ = 0;
  bool knows_every_column_ = true;
  Places own_columns_;
  Places key_inputs_;
  Places parameter_inputs_;
  std::vector<Binding> bindings_;
  std::vector<double Mode::*> mode_members_;  ///< Null for a column of a later release.
  std::optional<std::size_t> k_column_;
};

}  // namespace gwscan
