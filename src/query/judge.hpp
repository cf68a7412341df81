#pragma once

#include <functional>
#include <string>
#include <vector>

#include "detectors/verdict.hpp"
#include "query/derived.hpp"
#include "query/row.hpp"

namespace gwscan {

/// Holds points against limits, and remembers what the user should hear of that.
class Judge {
 public:
  using Reading = std::function<double(const Row&)>;

  /// `readings` gives the column of each cut.
  Judge(Limits limits, std::vector<Reading> readings) : limits_(std::move(limits)), readings_(std::move(readings)) {}

  [[nodiscard]] const Limits& limits() const { return limits_; }

  [[nodiscard]] Verdict verdict(const Row& row) const;
  double chi2(const Row& row);
  /// 1 if every cut is known to pass, 0 if one fails, and otherwise NaN.
  double allowed(const Row& row);
  /// The bits of the `causes()` that exclude it, which are none if that is unknown. NaN if the point is allowed.
  double excluded_by(const Row& row);

  [[nodiscard]] std::vector<std::string> causes() const;

  [[nodiscard]] bool has_judged() const { return used_; }
  void warn_of_doubts() const;

 private:
  Verdict noted_verdict(const Row& row);

  Limits limits_;
  std::vector<Reading> readings_;
  bool used_ = false;
  PointTally unknown_;
  PointTally unnormalised_;
};

}  // namespace gwscan
