#include "config/own_limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <span>

#include "config/own_chain.hpp"
#include "config/sensitivities.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/number.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/text_file.hpp"
#include "input/relation.hpp"

namespace gwscan {
namespace {

constexpr std::size_t most_cuts = 14;
constexpr std::size_t max_file_bytes = 100'000;

bool has_sign(const std::string& text) { return Relation::in(text).has_value(); }

/// The pieces between commas and line ends, with a file's in place of its name.
std::vector<std::string> pieces_of(const std::vector<std::string>& entries) {
  std::vector<std::string> pieces;
  for (const std::string& entry : entries) {
    const bool file = !has_sign(entry) && names_a_file(entry);
    const std::string text = file ? with_plain_spaces(read_text_file(entry, max_file_bytes)) : entry;
    const std::size_t before = pieces.size();
    for (const std::string_view line : split(text, '\n')) {
      for (const std::string_view piece : split(line.substr(0, line.find('#')), ',')) {
        if (!trim(piece).empty()) pieces.emplace_back(trim(piece));
      }
    }
    if (pieces.size() == before) throw InputError("--limits " + quote(entry) + " holds no limit");
  }
  return pieces;
}

/// The user's cut on a quantity. A new one takes its column and unit from the sets, if they know it.
Cut& own_cut(std::vector<Cut>& cuts, std::string_view typed) {
  const Cut* usual = named_limits()[0].find(normal_name(typed));
  const std::string name(usual != nullptr ? usual->cause : typed);
  if (const auto found = std::ranges::find(cuts, name, &Cut::cause); found != cuts.end()) return *found;
  return cuts.emplace_back(Cut{name, usual != nullptr ? usual->key : name, -infinity, infinity, "yours",
                               usual != nullptr ? usual->unit : 1});
}

/// Each bound of the user's replaces that of the set on the same side.
void merge(Limits& limits, Cut own) {
  const auto found = std::ranges::find(limits.cuts, own.cause, &Cut::cause);
  if (found == limits.cuts.end()) {
    if (limits.cuts.size() == most_cuts)
      throw InputError(fmt::format("--limits takes at most {} quantities", most_cuts));
    limits.cuts.push_back(std::move(own));
    return;
  }
  if ((std::isinf(own.low) && !std::isinf(found->low)) || (std::isinf(own.high) && !std::isinf(found->high)))
    own.source += ", over " + found->source;
  if (std::isinf(own.low)) own.low = found->low;
  if (std::isinf(own.high)) own.high = found->high;
  *found = std::move(own);
}

/// NAME<X, NAME>X or X<NAME<Y.
void add_bound(std::vector<Cut>& cuts, const std::string& typed) {
  using enum Relation::Sign;
  std::vector<std::string_view> terms{typed};
  std::vector<bool> strict;  // Of each sign.
  bool rising = false;
  bool falling = false;
  while (const std::optional<Relation> relation = Relation::in(terms.back())) {
    terms.back() = relation->left;
    terms.push_back(relation->right);
    strict.push_back(relation->sign == less || relation->sign == greater);
    rising |= relation->sign != greater && relation->sign != at_least;
    falling |= relation->sign != less && relation->sign != at_most;
  }
  if (!rising) {
    std::ranges::reverse(terms);
    std::reverse(strict.begin(), strict.end());
  }
  const auto is_name = [](std::string_view term) { return !trim(term).empty() && !try_number(term); };
  const auto name = std::ranges::find_if(terms, is_name);
  if (terms.size() < 2 || std::ranges::count_if(terms, is_name) != 1 || name - terms.begin() > 1 ||
      terms.end() - name > 2 || rising == falling) {
    throw InputError("the limit " + quote(typed) +
                     " must read like r<0.01 or 0.96<n_s<0.97. In a shell, put it in quotes");
  }
  Cut& cut = own_cut(cuts, trim(*name));
  if (name != terms.begin() && parse_number(name[-1]) > cut.low) {
    cut.low = parse_number(name[-1]);
    cut.strict_low = strict.front();
  }
  if (name + 1 != terms.end() && parse_number(name[1]) < cut.high) {
    cut.high = parse_number(name[1]);
    cut.strict_high = strict.back();
  }
}

Limits named_set(const std::string& name) {
  if (try_number(name)) throw InputError("--limits holds " + quote(name) + " alone; write decimals with a point");
  const auto set = std::ranges::find(named_limits(), normal_name(name), &Limits::name);
  if (set != named_limits().end()) return *set;
  std::vector<std::string> names;
  for (const Limits& each : named_limits()) names.push_back(each.name);
  throw InputError(quote(name) + " is no set of limits" + suggestion(name, names));
}

void add_bounds(Limits& limits, std::span<const std::string> bounds) {
  if (!bounds.empty()) limits.name = limits.name.empty() ? "own" : limits.name + "+own";
  std::vector<Cut> own;
  for (const std::string& bound : bounds) add_bound(own, bound);
  for (Cut& cut : own) merge(limits, std::move(cut));
  for (const Cut& cut : limits.cuts) {
    if (cut.low >= cut.high)
      throw InputError(fmt::format("--limits leaves no room for {}: it must be above {:g} and below {:g}", cut.cause,
                                   cut.low, cut.high));
  }
}

}  // namespace

std::vector<Limits> choose_limit_sets(const std::vector<std::string>& entries, const std::vector<std::string>& chain,
                                      bool joint) {
  std::vector<std::string> pieces = entries.empty() ? std::vector{named_limits()[0].name} : pieces_of(entries);
  const auto bounds = std::stable_partition(pieces.begin(), pieces.end(), std::not_fn(has_sign));
  if (bounds - pieces.begin() > std::ssize(named_limits())) throw InputError("--limits names more sets than there are");
  std::vector<Limits> sets;
  std::transform(pieces.begin(), bounds, std::back_inserter(sets), named_set);
  if (sets.empty()) sets.emplace_back();
  if (!chain.empty()) {
    sets[0].likelihood = likelihood_from(chain);
    sets[0].name += sets[0].name.empty() ? "chain" : "+chain";
  }
  for (Limits& limits : sets) {
    if (joint) limits.judge_jointly();
    add_bounds(limits, {bounds, pieces.end()});
  }
  return sets;
}

}  // namespace gwscan
