#include "query/judge.hpp"

#include <fmt/format.h>

#include <cmath>

#include "gwscan/core/text.hpp"

namespace gwscan {

Verdict Judge::verdict(const Row& row) const {
  return judge(limits_, row.point->observables, [&](std::size_t cut) { return readings_[cut](row); });
}

Verdict Judge::noted_verdict(const Row& row) {
  constexpr double a_s_slack = 0.1;  // Seven times Planck's error.
  used_ = true;
  Verdict result = verdict(row);
  if (result.answer == Verdict::Answer::unknown) unknown_.add(row.point_index);
  if (result.answer == Verdict::Answer::allowed && limits_.find("a_s") == nullptr &&
      std::abs(row.point->observables.a_s / default_a_s - 1) > a_s_slack)
    unnormalised_.add(row.point_index);
  return result;
}

double Judge::chi2(const Row& row) {
  used_ = true;
  return chi2_of(limits_, row.point->observables);
}

double Judge::excluded_by(const Row& row) {
  const Verdict result = noted_verdict(row);
  return result.answer == Verdict::Answer::allowed ? not_a_number : result.failed_cuts;
}

double Judge::allowed(const Row& row) {
  const Verdict::Answer answer = noted_verdict(row).answer;
  return answer == Verdict::Answer::unknown ? not_a_number : answer == Verdict::Answer::allowed ? 1 : 0;
}

std::vector<std::string> Judge::causes() const {
  std::vector<std::string> words;
  for (const Cut& cut : limits_.cuts) words.push_back(cut.cause);
  return words;
}

void Judge::warn_of_doubts() const {
  if (unknown_.count() > 0) {
    warn(
        fmt::format("it is unknown for {} whether the limits are met. Such a point is not solved, lacks a column that "
                    "they need, or has no power law in P_zeta",
                    counted(unknown_.count(), "point")));
  }
  if (unnormalised_.count() > 0) {
    warn(fmt::format("a_s is not among the cuts, and misses {:g} by more than 10% at {}; lambda: cmb would meet it",
                     default_a_s, counted(unnormalised_.count(), "allowed point")));
  }
}

}  // namespace gwscan
