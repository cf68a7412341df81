#pragma once

#include <optional>
#include <span>
#include <vector>

#include "archive/description.hpp"
#include "archive/hdf5.hpp"
#include "archive/reader.hpp"

namespace gwscan {

/// The datasets of an open archive, as rows. Rows are written before their checksums, and read after them; what is
/// read comes back as pending unless its checksum matches. Failures throw h5::Error.
class Tables {
 public:
  /// Lays out a new file. With `for_reuse`, it can hold tasks that are partly solved.
  static void create(hid_t file, const Schema& schema, bool for_reuse);
  /// The description must outlive the tables.
  Tables(hid_t file, const Description& description);

  /// Rows that are pending get no checksum.
  void write_points(std::size_t first, std::span<const PointRow> rows) const;
  /// Puts the stored rows in place of those given, where they are whole and may come from another build.
  void keep_stored_points(std::size_t first, std::span<PointRow> rows) const;
  /// The modes of a run of tasks, as numbers. It takes at most three writes for each column.
  void write_tasks(Interval tasks, std::vector<double> numbers) const;
  /// Whole spectra from another archive, as numbers. A gap holds those of a blank Mode.
  void write_reused(Interval points, std::span<const double> numbers) const;

  /// Completes rows that have their models and inputs.
  [[nodiscard]] std::vector<Integrity> read_points(std::size_t first, std::span<PointRow> rows) const;
  [[nodiscard]] ModeRows read_modes(Interval points) const;
  /// Whether tasks may be partly solved.
  [[nodiscard]] bool has_reuse() const { return reuse_.has_value(); }

 private:
  struct Reuse {
    h5::Dataset flags;
    h5::Dataset sums;
  };

  void write_raw(Interval points, Interval columns, std::span<const double> numbers) const;
  [[nodiscard]] std::vector<double> read_raw(Interval points, Interval columns) const;
  void write_rectangle(Interval points, Interval blocks, std::span<double> numbers) const;
  void keep_reused(std::size_t task, std::uint64_t sum, std::span<const std::uint8_t> flags,
                   std::span<double> numbers) const;

  const Schema& schema_;
  Checksums checksums_;
  std::size_t stride_;  ///< The numbers of one mode.
  h5::Dataset labels_;
  std::vector<h5::Dataset> point_columns_;
  std::vector<h5::Dataset> curves_;  ///< In the order of the numbers of a row.
  h5::Dataset point_status_;
  h5::Dataset point_sums_;
  std::vector<h5::Dataset> mode_columns_;
  h5::Dataset mode_status_;
  h5::Dataset task_sums_;
  std::optional<Reuse> reuse_;
};

}  // namespace gwscan
