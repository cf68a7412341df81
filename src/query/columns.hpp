#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "archive/reader.hpp"
#include "detectors/limits.hpp"
#include "detectors/sensitivity.hpp"
#include "query/judge.hpp"
#include "query/row.hpp"
#include "query/shown.hpp"
#include "query/table.hpp"
#include "scan/cautions.hpp"

namespace gwscan {

/// What has a value in a column.
enum class Level : std::uint8_t { point, mode };

struct Column {
  std::string name;
  Level level;
  std::function<double(const Row&)> value;
  std::vector<std::string> words = {};  ///< If there are any, the value is an index into them, or NaN.
  std::string key = {};                 ///< Our name for it, which a model's parameter may have taken. Empty for those.

  const Contents::Input* input = nullptr;  ///< What the config gives for it, if anything,
  std::size_t input_place = 0;             ///< and where a row has that.
  /// If it is given, the value is a set of words, one for each bit, and this is what the empty set is called.
  std::optional<std::string> empty_set = {};
  mutable std::map<double, std::string> joined_words = {};

  /// The words of a set are joined by +.
  [[nodiscard]] Cell cell(double number) const;
  /// What the config asked for, if that is a number. A T_rh in a gap is met only nearly, which would break a grid.
  [[nodiscard]] double asked_or_found(const Row& row) const {
    const double number = asked(row).number;
    return std::isnan(number) ? value(row) : number;
  }
  /// Puts the points in their order along an input. Instant reheating is one step, the last, though each model has its
  /// own temperature for it.
  [[nodiscard]] double place_on_axis(const Row& row) const {
    return asked(row).word == "instant" ? infinity : asked_or_found(row);
  }
  [[nodiscard]] Value asked(const Row& row) const {
    return input != nullptr ? row.point->inputs[input_place] : Value{};
  }
};

/// What the user holds the points against.
struct Criteria {
  std::vector<Sensitivity> sensitivities = {};
  std::optional<Limits> limits = {};     ///< Empty for the default set.
  std::vector<Limits> more_limits = {};  ///< Further sets, whose contours a plot of n_s and r shows too.
  Viewing viewing = {};           ///< It holds for the built-in detectors that are chosen, or for all if none is.
  std::string viewing_note = {};  ///< The years and the foregrounds.

  /// Those that are chosen, or else all the built-in ones.
  [[nodiscard]] std::vector<Sensitivity> detectors() const;
  [[nodiscard]] bool concerns_detectors() const { return !sensitivities.empty() || !viewing.is_usual(); }
};

/// The paper's estimates for a mode. NaN where they do not apply.
double plateau_estimate(const Observables& point, const Mode& mode);
double boltzmann_estimate(const Observables& point, const Mode& mode);

/// Every column of an archive, stored or derived. Those of this build that it lacks have missing values. The archive
/// must outlive this.
class Columns {
 public:
  /// `rows` says whose status the column `status` is. Throws InputError for a limit on a column that does not exist.
  Columns(const ArchiveReader& archive, Level rows, const Criteria& criteria = {});

  Columns(const Columns&) = delete;
  Columns& operator=(const Columns&) = delete;
  ~Columns() = default;

  [[nodiscard]] const std::vector<Column>& all() const { return columns_; }
  /// By the name that the user typed. Throws InputError, with a suggestion.
  [[nodiscard]] const Column& find(std::string_view name) const;
  /// One of our own, whatever it is called here.
  [[nodiscard]] const Column& ours(const std::string& key) const { return find(schema_.contents().name_for(key)); }
  [[nodiscard]] const Judge& judge() const { return *judge_; }
  /// Whether a column of the chosen detectors has been asked for.
  [[nodiscard]] bool uses_detectors() const { return uses_detectors_; }

  /// What a command shows and what it could not read, for the warnings.
  [[nodiscard]] Shown& shown() const { return *shown_; }

  /// Says on stderr which limits the values so far rest on, if any, and then warns.
  void report() const;
  /// Of the cautions of the points shown, and of the values so far that were missing or may mislead.
  void warn_of_doubts() const;

 private:
  /// Takes a column of ours by its key, which gives way to a parameter's name. It replaces one of the same key.
  void add(Column column);
  void add_point_columns();
  void add_mode_columns();
  void add_stored_or_derived(const std::string& key, Derived::Measure measure);
  void add_detectors(std::vector<Sensitivity> chosen, const Viewing& viewing);
  void add_verdicts(Limits limits);

  const Schema& schema_;
  std::unique_ptr<Shown> shown_;
  std::unique_ptr<Derived> derived_;
  std::unique_ptr<Judge> judge_;
  std::vector<Column> columns_;
  std::set<std::string> detector_columns_;
  mutable bool uses_detectors_ = false;
  std::string viewing_note_;
};

}  // namespace gwscan
