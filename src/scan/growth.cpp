#include "scan/growth.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gwscan/core/text.hpp"
#include "scan/keys.hpp"
#include "scan/parameters.hpp"
#include "scan/sample.hpp"
#include "scan/table.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

/// Empty if `wanted` has every value of `stored`.
std::string loss(const Axis& stored, const Axis& wanted) {
  if (stored.key != wanted.key) return fmt::format("{} was given, and now {} is", stored.key, wanted.key);
  if (stored.source != wanted.source) {
    constexpr std::array ways{"listed", "sampled", "taken from a table", "solved"};
    return fmt::format("{} was {}, and is now {}", stored.key, ways.at(static_cast<std::size_t>(stored.source)),
                       ways.at(static_cast<std::size_t>(wanted.source)));
  }
  if (stored.source == Axis::Source::solved &&
      (stored.target != wanted.target || stored.values != wanted.values ||
       stored.terms[0].from != wanted.terms[0].from || stored.terms[0].linear != wanted.terms[0].linear))
    return fmt::format("the range or the target of {} differs", stored.key);
  if (stored.source == Axis::Source::sample &&
      (stored.values != wanted.values || stored.terms[0].linear != wanted.terms[0].linear)) {
    return fmt::format("the range of {} differs, which moves every point of the sample", stored.key);
  }
  for (std::size_t i = 0; stored.source == Axis::Source::list && i < stored.size(); ++i) {
    const Value value = stored.at(i);
    if (wanted.index_of(value)) continue;
    if (!value.given()) return fmt::format("{} was not given, and now it is", stored.key);
    return fmt::format("{} no longer has the value {}", stored.key,
                       value.word.empty() ? fmt::format("{}", value.number) : std::string(value.word));
  }
  return "";
}

std::string loss(const SobolSample& stored, const SobolSample& wanted) {
  if (stored.seed() != wanted.seed())
    return fmt::format("the seed of the sample was {}, and is now {}", stored.seed(), wanted.seed());
  if (stored.size() <= wanted.size()) return "";
  return fmt::format("the sample had {} points, and now has only {}", stored.size(), wanted.size());
}

/// The first of a model's rows for which `test` fails, given the row's place in another model's table.
template <typename Test>
std::optional<std::size_t> first_row_failing(const Model& stored, const Model& wanted, const Test& test) {
  std::vector<Value> point(stored.axes.size());
  for (std::size_t row = 0; stored.table && row < stored.table->size(); ++row) {
    stored.table->place(row, point);
    if (!test(row, wanted.table->index_of(point, row))) return row;
  }
  return std::nullopt;
}

/// Empty if the model has the same points under the same numbers.
std::string gain(const Model& stored, const Model& wanted) {
  for (std::size_t i = 0; i < wanted.axes.size(); ++i) {
    if (wanted.axes[i].source == Axis::Source::list && wanted.axes[i].size() != stored.axes[i].size())
      return wanted.axes[i].key + " has more values";
  }
  if (stored.sample && stored.sample->size() != wanted.sample->size()) return "the sample has more points";
  if (stored.table && stored.table->size() < wanted.table->size()) return "the table has more rows";
  if (first_row_failing(stored, wanted, [](std::size_t row, const auto& now) { return now == row; }))
    return "the table has its rows in another order";
  return "";
}

std::string loss(const Model& stored, const Model& wanted) {
  const auto differ = [](const std::string& a, const std::string& b) {
    return replace_all(a, " ", "") != replace_all(b, " ", "");
  };
  if (differ(stored.potential, wanted.potential)) return "the potential differs";
  if (differ(stored.couplings.kinetic, wanted.couplings.kinetic)) return "kinetic differs";
  if (differ(stored.couplings.nonminimal, wanted.couplings.nonminimal)) return "nonminimal differs";
  if (stored.choices.formulation != wanted.choices.formulation) return "formulation differs";
  if (stored.choices.minimum != wanted.choices.minimum) return "minimum differs";
  if (stored.choices.side != wanted.choices.side) return "side differs";
  for (const auto& flag : formula_flags()) {
    if (stored.choices.*flag.member != wanted.choices.*flag.member) return fmt::format("{} differs", flag.key);
  }
  if (stored.axes.size() != wanted.axes.size()) return "the parameters differ";
  for (std::size_t i = stored.axes.size(); i-- > 0;) {
    if (std::string lost = loss(stored.axes[i], wanted.axes[i]); !lost.empty()) return lost;
  }
  if (const auto row = first_row_failing(stored, wanted, [](std::size_t, const auto& now) { return now.has_value(); }))
    return fmt::format("the table no longer has what was its row {}", *row + 1);
  return stored.sample ? loss(*stored.sample, *wanted.sample) : "";
}

}  // namespace

Growth::Growth(const Scan& stored, const Scan& wanted)
    : stored_(stored), wanted_(wanted), matches_(wanted.models().size()) {
  compare_settings();
  if (conflict_.empty()) compare_wavenumbers();
  for (std::size_t model = 0; model < stored.models().size() && conflict_.empty(); ++model) match_model(model);
  if (conflict_.empty()) note_additions();
}

void Growth::compare_settings() {
  const auto compare = [&](std::string_view key, const auto& before, const auto& now) {
    if (before != now) conflict_ = fmt::format("{} was {}, and is now {}", key, before, now);
  };
  const auto solver = [](const Scan& scan) {
    return keys::solvers.at(static_cast<std::size_t>(scan.settings().solver));
  };
  compare(keys::work_budget.key, std::max(stored_.settings().work_budget, wanted_.settings().work_budget),
          wanted_.settings().work_budget);
  for (const auto& flag : scan_flags())
    compare(flag.key, stored_.settings().*flag.member, wanted_.settings().*flag.member);
  for (const Source& source : sources()) {
    if (stored_.settings().sources.*source.is_asked && !(wanted_.settings().sources.*source.is_asked))
      conflict_ = fmt::format("sources no longer has {}", source.name);
  }
  compare("solver", solver(stored_), solver(wanted_));
  compare(keys::tolerance.key, stored_.settings().tolerance, wanted_.settings().tolerance);
}

void Growth::compare_wavenumbers() {
  const auto key = [](const Scan& scan) { return scan.k_axis().key.empty() ? "modes" : scan.k_axis().key; };
  if (key(stored_) != key(wanted_)) {
    conflict_ = fmt::format("the wavenumbers were given by {}, and are now by {}", key(stored_), key(wanted_));
  } else if (stored_.k_axis().key.empty() && stored_.mode_count() != wanted_.mode_count()) {
    conflict_ =
        fmt::format("modes was {}, and is now {}, which moves every k", stored_.mode_count(), wanted_.mode_count());
  } else {
    conflict_ = loss(stored_.k_axis(), wanted_.k_axis());
  }
}

/// Prefers an entry with the same label, then one of the same size, then one that is still free.
void Growth::match_model(std::size_t stored_model) {
  const Model& stored = stored_.models()[stored_model];
  std::optional<std::size_t> best;
  int best_score = -1;
  std::string reason;
  for (std::size_t i = 0; i < matches_.size(); ++i) {
    const Model& wanted = wanted_.models()[i];
    const int score = (wanted.label == stored.label ? 4 : 0) + (wanted.point_count() == stored.point_count() ? 2 : 0) +
                      (matches_[i].empty() ? 1 : 0);
    if (wanted.name != stored.name || score <= best_score) continue;
    const std::string lost = loss(stored, wanted);
    if (lost.empty()) {
      best = i;
      best_score = score;
    } else if (reason.empty() || wanted.label == stored.label) {
      reason = fmt::format("for {}, {}", quote(stored.label), lost);
    }
  }
  if (best) {
    matches_[*best].push_back(stored_model);
  } else {
    conflict_ = reason.empty() ? fmt::format("models no longer has {}", quote(stored.label)) : reason;
  }
}

void Growth::note_additions() {
  if (adds_sources()) addition_ = "sources has more";
  if (stored_.settings().work_budget != wanted_.settings().work_budget) addition_ = "work_budget is larger";
  if (stored_.modes_per_task() != wanted_.modes_per_task()) addition_ = "modes_per_task differs";
  if (stored_.mode_count() != wanted_.mode_count()) addition_ = wanted_.k_axis().key + " has more values";
  for (std::size_t i = 0; i < matches_.size(); ++i) {
    const Model& wanted = wanted_.models()[i];
    if (matches_[i].size() != 1) {
      addition_ = fmt::format("models has a new entry, {}", quote(wanted.label));
      continue;
    }
    const Model& stored = stored_.models()[matches_[i][0]];
    if (stored.label != wanted.label)
      addition_ = fmt::format("the label {} is now {}", quote(stored.label), quote(wanted.label));
    if (std::string gained = gain(stored, wanted); !gained.empty()) addition_ = std::move(gained);
  }
}

std::vector<std::size_t> Growth::stored_points(std::size_t wanted_point) const {
  const Point point = wanted_.point(wanted_point);
  std::vector<std::size_t> found;
  if (adds_sources()) return found;
  for (const std::size_t source : matches_[wanted_.model_of(wanted_point)]) {
    if (const auto index = stored_.models()[source].index_of(point))
      found.push_back(stored_.points_of(source).first + *index);
  }
  return found;
}

std::optional<std::size_t> Growth::stored_mode(std::size_t wanted_mode) const {
  if (wanted_.k_axis().key.empty()) return wanted_mode;
  return stored_.k_axis().index_of(wanted_.k_axis().at(wanted_mode));
}

}  // namespace gwscan
