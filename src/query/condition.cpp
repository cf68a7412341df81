#include "query/condition.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/rounding.hpp"
#include "gwscan/core/number.hpp"
#include "gwscan/core/text.hpp"
#include "input/pattern.hpp"

namespace gwscan {
namespace {

/// A value copied from a table, with four digits or more, stands for all that round to it.
double half_last_digit(std::string_view typed, double value) {
  std::string digits(typed.substr(0, typed.find_first_not_of("+-0123456789.")));
  const bool has_point = digits.find('.') != std::string::npos;
  std::erase_if(digits, [](char c) { return c < '0' || c > '9'; });
  digits.erase(0, digits.find_first_not_of('0'));
  if (!has_point || digits.size() < 4) return 0;
  return 0.5 * std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - static_cast<double>(digits.size()));
}

std::string_view unquoted(std::string_view text) {
  const bool in_quotes = text.size() >= 2 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'');
  return in_quotes ? text.substr(1, text.size() - 2) : text;
}

/// The one of `words` that was typed, in quotes or in another case too. Otherwise what was typed.
std::string spelling_among(const std::vector<std::string>& words, std::string_view typed) {
  for (const std::string_view word : {typed, unquoted(typed)}) {
    if (std::ranges::count(words, word) > 0) return std::string(word);
  }
  const auto alike = std::ranges::find(words, normal_name(unquoted(typed)), normal_name);
  return alike != words.end() ? *alike : std::string(unquoted(typed));
}

InputError unknown_word(std::string_view word, const Column& column) {
  const std::string noun = column.key == "excluded_by" ? "cause"
                           : column.key == "cautions"  ? "caution"
                           : column.key == "limits"    ? "limits"
                                                       : "status";
  return InputError("unknown " + noun + " " + quote(word) + suggestion(word, column.words));
}

}  // namespace

Condition::Condition(std::string_view text, const Columns& columns) {
  std::optional<Relation> relation = Relation::in(text);
  if (!relation || trim(relation->left).empty()) {
    throw InputError("the condition " + quote(text) +
                     " needs a column, one of = != < <= > >=, and a value. In a shell, put it in quotes");
  }
  column_ = &columns.find(relation->left);
  sign_ = relation->sign;
  // A label may itself begin with =.
  const std::string_view after_one_sign = text.substr(relation->left.size() + 1);
  const bool is_label =
      sign_ == Relation::Sign::equal && std::ranges::count(columns.find("model").words, after_one_sign) > 0;
  const std::string_view typed = trim(is_label ? after_one_sign : relation->right);
  if (!column_->words.empty()) {
    column_->empty_set ? choose_set(typed) : choose_word(typed);
    return;
  }
  if (column_->input != nullptr && (sign_ == Relation::Sign::equal || sign_ == Relation::Sign::unequal)) {
    const std::vector<std::string>& words = column_->input->words;
    if (const std::string word = spelling_among(words, typed); std::ranges::count(words, word) > 0) {
      word_ = word;
      return;
    }
  }
  if (const std::string word = normal_name(unquoted(typed)); column_->key == "allowed" && !try_number(word)) {
    target_ = word == "true" || word == "yes" ? 1 : word == "false" || word == "no" ? 0 : not_a_number;
    if (!std::isnan(target_)) return;
  }
  try {
    target_ = parse_number(unquoted(typed));
  } catch (const InputError& error) {
    throw InputError("in the condition " + quote(text) + ", " + error.what());
  }
  slack_ = rounding * std::abs(target_);
  if (sign_ == Relation::Sign::equal || sign_ == Relation::Sign::unequal)
    slack_ += half_last_digit(unquoted(typed), target_);
}

void Condition::choose_word(std::string_view typed) {
  word_ = spelling_among(column_->words, typed);
  if (std::ranges::count(column_->words, word_) > 0) return;
  if (column_->name != "model") throw unknown_word(word_, *column_);
  if (sign_ == Relation::Sign::unequal)
    warn("no model is labelled " + quote(word_) + ", so the condition leaves nothing out" +
         suggestion(word_, column_->words));
}

void Condition::choose_set(std::string_view typed) {
  if (normal_name(unquoted(typed)) == column_->empty_set) return;
  const std::vector<std::string>& words = column_->words;
  for (const std::string_view part : split(unquoted(typed), '+')) {
    const auto found = std::ranges::find(words, spelling_among(words, part));
    if (found == words.end()) throw unknown_word(part, *column_);
    wanted_set_ |= std::size_t{1} << (found - words.begin());
  }
}

bool Condition::passes(bool equal, bool less) const {
  const std::array outcomes{equal, !equal, less && !equal, less || equal, !less && !equal, !less || equal};
  return outcomes.at(static_cast<std::size_t>(sign_));
}

bool Condition::admits(double value, const Value& asked) const {
  if (column_->words.empty() && !word_.empty()) return passes(asked.word == word_, false);
  if (std::isnan(value)) return sign_ == Relation::Sign::unequal;
  if (column_->words.empty())
    return passes(std::abs(value - target_) <= slack_ || std::abs(asked.number - target_) <= slack_, value < target_);
  const auto index = static_cast<std::size_t>(value);
  if (!column_->empty_set) return passes(column_->words.at(index) == word_, column_->words.at(index) < word_);
  // A point that several cuts exclude is excluded by each of them.
  return passes(wanted_set_ == 0 ? index == 0 : (index & wanted_set_) == wanted_set_, index < wanted_set_);
}

std::vector<Condition> parse_conditions(const std::vector<std::string>& texts, const Columns& columns) {
  const Pattern starts_condition(R"(^ *[A-Za-z][\w-]* *(=|!=|<|>|≠|≤|≥))");
  const Pattern open_quote(R"(^[^=!<>]*[=!<>]+ *("[^"]*|'[^']*)$)");
  const std::vector<std::string>& labels = columns.find("model").words;
  std::vector<Condition> conditions;
  for (const std::string& typed : texts) {
    if (typed.size() > 4000) throw InputError("the condition " + quote(typed) + " is too long");

    // A comma belongs to the value, unless a new condition follows it. So a label may hold commas.
    std::vector<std::string> pieces;
    for (const std::string_view piece : split(typed, ',')) {
      const auto continues = [&](const std::string& last) {
        const std::string value = last.substr(last.find('=') + 1) + "," + std::string(piece);
        const auto begins_label = [&](const std::string& label) { return (label + ",").starts_with(value + ","); };
        return open_quote.match(last) || std::ranges::any_of(labels, begins_label) ||
               !starts_condition.find(std::string(piece));
      };
      if (!pieces.empty() && continues(pieces.back())) {
        pieces.back().append(",").append(piece);
      } else {
        pieces.emplace_back(piece);
      }
    }
    for (const std::string& piece : pieces) conditions.emplace_back(piece, columns);
  }
  return conditions;
}

}  // namespace gwscan
