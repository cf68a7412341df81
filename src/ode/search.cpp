#include "ode/search.hpp"

#include <algorithm>
#include <numeric>
#include <variant>

namespace gwscan {
namespace {

constexpr std::size_t most_trials = 200;  // Halving a bracket down to the rounding of x takes some 60.

struct Mark {
  double x;
  double miss;  ///< NaN if the trial has failed.
  double slope;

  [[nodiscard]] bool failed() const { return std::isnan(miss); }
};

double secant(const Mark& a, const Mark& b) { return (b.miss - a.miss) / (b.x - a.x); }

/// Decides on each trial from all those before it.
class Searcher {
 public:
  explicit Searcher(const SearchPlan& plan) : plan_(plan) {}

  /// The next x to try, or the end.
  using Step = std::variant<double, SearchResult>;

  void note(const Mark& mark) {
    marks_.insert(std::ranges::upper_bound(marks_, mark.x, {}, &Mark::x), mark);
    if (!mark.failed()) results_.push_back(mark);
  }

  [[nodiscard]] Step next() const {
    const Step step = follow_marks();
    const auto* end = std::get_if<SearchResult>(&step);
    if (end == nullptr || end->outcome != Outcome::unreached) return step;
    std::vector<double> probes = results_.empty() ? plan_.rescues : std::vector<double>();
    probes.insert(probes.end(), plan_.probes.begin(), plan_.probes.end());
    for (const double probe : probes) {
      const double x = std::clamp(probe, plan_.low, plan_.high);
      if (std::ranges::none_of(marks_, [&](const Mark& mark) { return std::abs(mark.x - x) <= plan_.edge_width; }))
        return x;
    }
    return step;
  }

 private:
  using Outcome = SearchResult::Outcome;

  [[nodiscard]] Step follow_marks() const {
    if (results_.empty()) return SearchResult{Outcome::unreached, std::clamp(plan_.start, plan_.low, plan_.high)};
    if (std::abs(results_.back().miss) <= plan_.error) return SearchResult{Outcome::met};
    const auto first_above = std::ranges::find_if(marks_, [](const Mark& mark) { return mark.miss > 0; });
    if (first_above == marks_.end()) return climb();
    const Mark& above = *first_above;
    const Mark* below = result_beside(above, -1);
    if (below == nullptr) return go_on_from(above, -1);
    if (beside(above, -1) == below) return close_in(*below, above);
    // Failures lie between the two. The target may be on either side of them.
    const bool lower_is_nearer = -below->miss < above.miss;
    for (const int direction : {lower_is_nearer ? 1 : -1, lower_is_nearer ? -1 : 1}) {
      const Step step = go_on_from(direction > 0 ? *below : above, direction);
      if (std::holds_alternative<double>(step)) return step;
    }
    return SearchResult{Outcome::blocked, beside(above, -1)->x};
  }

  /// The next mark in this direction, or null.
  [[nodiscard]] const Mark* beside(const Mark& mark, int direction) const {
    return &mark == (direction > 0 ? &marks_.back() : &marks_.front()) ? nullptr : &mark + direction;
  }

  /// The same, passing over failures.
  [[nodiscard]] const Mark* result_beside(const Mark& mark, int direction) const {
    const Mark* next = beside(mark, direction);
    return next != nullptr && next->failed() ? result_beside(*next, direction) : next;
  }

  /// How far the target seems to be from a result.
  [[nodiscard]] double distance_from(const Mark& mark, int direction) const {
    constexpr double flattest = 0.02;  // Of the expected slope, so that a plateau sends no step to the range's end.
    constexpr double costly_step = 1.5;
    const Mark* behind = result_beside(mark, -direction);
    const double expected = mark.slope > 0 ? mark.slope : plan_.slope;
    const double seen = behind != nullptr ? secant(*behind, mark) : expected;
    const double way = std::min(std::abs(mark.miss) / std::max(seen, flattest * expected), plan_.longest_step);
    return direction > 0 ? std::min(way, std::max(0.0, plan_.costly_from - mark.x) + costly_step) : way;
  }

  /// A step towards the target from the last result on the way there.
  [[nodiscard]] Step go_on_from(const Mark& mark, int direction) const {
    constexpr double margin = 0.25;  // A failure this near to the aim, as a share of the step, says enough about it.
    const double aim = std::clamp(mark.x + direction * distance_from(mark, direction), plan_.low, plan_.high);
    const double way = std::abs(aim - mark.x);
    const Mark* failure = beside(mark, direction);
    if (failure == nullptr) return way > 0 ? Step(aim) : SearchResult{Outcome::unreached};
    const double room = std::abs(failure->x - mark.x);
    const double farthest = std::abs((direction > 0 ? marks_.back() : marks_.front()).x - mark.x);
    if (room < (1 - margin) * way ? farthest < (1 - margin) * way : way < (1 - margin) * room) return aim;
    if (room > plan_.edge_width) return std::midpoint(mark.x, failure->x);
    return SearchResult{Outcome::unreached, failure->x};
  }

  /// All results fall short. The way leads on from the best, unless the miss has its top there.
  [[nodiscard]] Step climb() const {
    constexpr double golden_section = 0.382;
    const Mark& best =
        *std::ranges::max_element(marks_, {}, [](const Mark& mark) { return mark.failed() ? -infinity : mark.miss; });
    const Mark* before = beside(best, -1);
    const Mark* after = beside(best, 1);
    Step onward = SearchResult{Outcome::unreached};
    if (after == nullptr || after->failed()) onward = go_on_from(best, 1);
    if (std::holds_alternative<double>(onward)) return onward;
    const double room_after = after != nullptr ? after->x - best.x : 0;
    if (before == nullptr && best.x > plan_.low)
      return std::max(plan_.low, best.x - 2 * std::max(room_after, plan_.edge_width));
    const double room_before = before != nullptr ? best.x - before->x : 0;
    if (std::max(room_before, room_after) <= plan_.edge_width || is_near_the_top(best)) return onward;
    return best.x + golden_section * (room_after > room_before ? room_after : -room_before);
  }

  /// Whether too little can be gained between the neighbours of the best result. A miss that bends down stays below
  /// the lines through that result and each neighbour.
  [[nodiscard]] bool is_near_the_top(const Mark& best) const {
    const Mark* before = beside(best, -1);
    const Mark* after = beside(best, 1);
    if (before == nullptr || before->failed() || (after != nullptr && after->failed())) return false;
    if (after == nullptr) return best.miss - before->miss < std::min(plan_.top_shortfall, -best.miss / 2);
    const double most_gain =
        std::max(secant(*before, best) * (after->x - best.x), -secant(best, *after) * (best.x - before->x));
    return most_gain < std::min(plan_.top_shortfall, -best.miss / 2);
  }

  /// Whether one end of a bracket can hardly get nearer to the target, even if the miss goes as the square root of the
  /// distance from a jump at the other end. It does so where a crossing of two curves turns into a touch.
  [[nodiscard]] bool has_settled(const Mark& end, int outwards, double width) const {
    const Mark* next = beside(end, outwards);
    if (next == nullptr || next->failed()) return false;
    const double most_gain = std::abs(next->miss - end.miss) / (std::sqrt(1 + std::abs(next->x - end.x) / width) - 1);
    return most_gain < std::min(plan_.jump_shortfall, std::abs(end.miss) / 2);
  }

  /// The secant through the last two results while it gains, and otherwise the middle of the bracket.
  [[nodiscard]] Step close_in(const Mark& below, const Mark& above) const {
    constexpr double steepest = 100;  // Times the expected slope. Beyond it, a narrow bracket holds a jump.
    constexpr double least_gain = 3;  // Of a step, on the miss. The secant method gains far more once it converges.
    const double width = above.x - below.x;
    const double middle = std::midpoint(below.x, above.x);

    const auto gained = [&](std::ptrdiff_t back) {
      const auto later = results_.end() - back;
      return back >= std::ssize(results_) || least_gain * std::abs(later->miss) < std::abs(later[-1].miss);
    };
    const bool gains = gained(1) || gained(2);
    const bool is_jump = !gains && width < plan_.jump_width &&
                         (secant(below, above) > steepest * plan_.slope || width < plan_.jump_width / steepest);
    const bool has_edges =
        width < plan_.jump_shortfall && has_settled(below, -1, width) && has_settled(above, 1, width);
    if (is_jump || has_edges || middle == below.x || middle == above.x) return SearchResult{Outcome::jumped};
    const Mark& last = results_.back();
    const double guess = last.x - last.miss / secant(results_.end()[-2], last);
    return gains && below.x < guess && guess < above.x ? guess : middle;
  }

  const SearchPlan& plan_;
  std::vector<Mark> marks_;    ///< All trials, by x.
  std::vector<Mark> results_;  ///< Those that have not failed, as they came.
};

}  // namespace

SearchResult search(const SearchPlan& plan, const std::function<std::optional<SearchTrial>(double x)>& trial) {
  Searcher searcher(plan);
  Searcher::Step step = std::clamp(plan.start, plan.low, plan.high);
  for (std::size_t trials = 0; trials < most_trials && std::holds_alternative<double>(step); ++trials) {
    const double x = std::get<double>(step);
    const SearchTrial result = trial(x).value_or(SearchTrial{not_a_number});
    searcher.note({x, result.miss, result.slope});
    step = searcher.next();
  }
  const auto* end = std::get_if<SearchResult>(&step);
  return end != nullptr ? *end : SearchResult{SearchResult::Outcome::unreached};
}

}  // namespace gwscan
