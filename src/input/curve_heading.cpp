#include "input/curve_heading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>
#include <vector>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"
#include "input/text_heading.hpp"

namespace gwscan {
namespace {

using Names = std::vector<std::string>;

bool is_frequency(Subject subject) { return subject == Subject::frequency; }

bool names_both(const Names& names) {
  return std::ranges::any_of(names, is_frequency, subject_of) && std::ranges::any_of(names, is_quantity, subject_of);
}

/// Cuts a line such as "log10 f [Hz] log10 strain noise" where it turns to another subject.
Names phrases_of(std::string_view line) {
  Names phrases(1);
  Subject current = Subject::none;
  for (const std::string& word : heading_words(replace_all(std::string(line.substr(0, 300)), ",", " "))) {
    const Subject subject = subject_of(word);
    const bool refines = is_strain(subject) && is_strain(current) && std::min(subject, current) == Subject::strain;
    const bool turns = subject == Subject::none
                           ? logarithm_in(word) != Logarithm::none && !word.ends_with(')') && !word.ends_with(']')
                           : subject != current && !refines;
    if (turns && current != Subject::none) {
      phrases.emplace_back();
      current = Subject::none;
    }
    phrases.back() += (phrases.back().empty() ? "" : " ") + word;
    if (subject != Subject::none) current = subject;
  }
  return phrases;
}

bool is_title_of_plot(std::string_view line) {
  const std::string words = normal_name(line);
  return std::ranges::any_of(std::array{"_vs", "_versus_", "_against_", "_function_", "_over_"},
                             [&](const char* word) { return words.find(word) != std::string::npos; });
}

/// The table's heading, or else a line whose names have blanks in them. It may name only the first columns.
Names column_names(const TextTable& table) {
  // Any comment with as many words as there are columns can pass for a heading.
  const std::string joined = fmt::format("{}", fmt::join(table.heading(), " "));
  const bool bare_unit = !table.heading().empty() && !names_both(table.heading()) && table.heading()[0].size() == 3 &&
                         normal_name(table.heading()[0]).ends_with("hz");
  const bool title = table.heading_is_comment() && (is_title_of_plot(joined) || bare_unit);
  if (names_both(table.heading()) && !title) return table.heading();
  for (std::size_t i = table.remarks().size(); i-- > 0;) {
    const std::string& remark = table.remarks()[i];
    Names phrases = phrases_of(remark);
    if (!names_both(phrases)) continue;
    // "Omega against the frequency" is a title, and says nothing of the order.
    const bool listed = phrases.size() == table.columns() && !is_title_of_plot(remark) && unit_in_name(phrases.back());
    if (is_frequency(subject_of(phrases[0])) ? phrases.size() <= table.columns() : listed) return phrases;
  }
  return title ? Names() : table.heading();
}

Subject subject_for(Quantity quantity) {
  if (quantity == Quantity::asd) return Subject::asd;
  if (quantity == Quantity::psd) return Subject::psd;
  return quantity == Quantity::characteristic_strain ? Subject::characteristic_strain : Subject::omega;
}

/// `count` of the columns after the chosen one would do as well.
void doubt_column(CurveHeading& heading, std::ptrdiff_t count) {
  if (count <= 0) return;
  heading.doubts.push_back(
      fmt::format("column {} is taken, but {} could be meant; name the right one 'total', or remove the others",
                  heading.value_column + 1, counted(static_cast<std::size_t>(count), "other column")));
}

void choose_columns(CurveHeading& heading, const TextTable& table, const Names& names, std::optional<Quantity> stated) {
  if (names_both(names)) {
    const auto merit = [&](const std::string& name) {
      const Subject subject = subject_of(name);
      const bool squared = subject == Subject::omega && mentions_h_squared(name) != (stated == Quantity::omega);
      return std::tuple(is_quantity(subject), stated && subject == subject_for(*stated), subject == Subject::omega,
                        names_the_whole(name), squared, subject != Subject::strain);
    };
    heading.frequency_column =
        static_cast<std::size_t>(std::ranges::find_if(names, is_frequency, subject_of) - names.begin());
    const auto best = std::ranges::max_element(names, {}, merit);
    heading.value_column = static_cast<std::size_t>(best - names.begin());
    doubt_column(heading, std::count_if(best + 1, names.end(), [&](const std::string& name) {
                   return merit(name) == merit(*best) && subject_of(name) == subject_of(*best);
                 }));
    return;
  }
  Cells cells;
  table.cells(0, cells);
  const bool second = names.size() > 1 && is_frequency(subject_of(names[1])) && !is_frequency(subject_of(names[0])) &&
                      (unit_in_name(names[1]) || !table.heading_is_comment());
  const bool indexed = cells[0].empty() || (!names.empty() && names[0].empty());
  heading.frequency_column = second || indexed ? 1 : 0;
  heading.value_column = second && names.size() == 2 ? 0 : heading.frequency_column + 1;
  const auto whole = std::ranges::find_if(names, names_the_whole);
  if (const auto column = static_cast<std::size_t>(whole - names.begin());
      whole != names.end() && names.size() == table.columns() && column > heading.frequency_column) {
    heading.value_column = column;
  } else if (heading.value_column > heading.frequency_column) {
    doubt_column(heading, static_cast<std::ptrdiff_t>(table.columns() - heading.value_column) - 1);
  }
}

double choose_unit(const TextTable& table, const std::string& name) {
  for (const char* other : {"period", "wavelength", "wavenumber"}) {
    if (normal_name(name).starts_with(other)) throw InputError("the column " + quote(name) + " must be a frequency");
  }
  if (!table.heading_is_comment() || name.find_first_of("[(") != std::string::npos) refuse_foreign_unit(name);
  if (const auto unit = is_frequency(subject_of(name)) ? unit_in_name(name) : std::nullopt) return *unit;
  std::set<double> units;
  for (const std::string& remark : table.remarks()) {
    if (const auto unit = unit_in_remark(remark)) units.insert(*unit);
  }
  if (units.size() > 1)
    throw InputError(
        "the lines above the rows give several units of frequency; add a heading such as frequency_hz,omega_h2");
  return units.empty() ? 1 : *units.begin();
}

/// If the remarks speak of several, strain of no stated kind.
Subject quantity_in_remarks(const TextTable& table) {
  std::set<Subject> found;
  for (const std::string& remark : table.remarks()) found.insert(quantity_in_remark(remark));
  found.erase(Subject::none);
  if (found.size() > 1 && !found.contains(Subject::omega)) found.erase(Subject::strain);
  return found.empty() ? Subject::none : found.size() == 1 ? *found.begin() : Subject::strain;
}

void choose_quantity(CurveHeading& heading, const TextTable& table, const std::string& name,
                     std::string_view file_name) {
  const std::string advice = "; settle it with --quantity omega_h2, omega, asd, psd or hc";
  const std::array<std::pair<Subject, std::string>, 3> witnesses{
      {{subject_of(name), "the heading " + quote(name)},
       {quantity_in_file_name(file_name), "its name"},
       {quantity_in_remarks(table), "a line above the rows"}}};
  const auto* first = std::ranges::find_if(witnesses, [](const auto& witness) { return is_quantity(witness.first); });
  if (first == witnesses.end()) {
    heading.authority = "nothing says otherwise";
    heading.doubts.push_back("the file does not say what it holds, so it is taken as Omega h^2" + advice);
    return;
  }
  const auto* kind =
      first->first != Subject::strain
          ? first
          : std::find_if(first, witnesses.end(), [](const auto& witness) { return witness.first > Subject::strain; });
  if (kind == witnesses.end()) {
    throw InputError(
        first->second +
        " speaks of strain, but does not settle which kind the curve is; give --quantity asd, psd, hc or omega_h2");
  }
  for (const Quantity quantity : {Quantity::asd, Quantity::psd, Quantity::characteristic_strain}) {
    if (subject_for(quantity) == kind->first) heading.quantity = quantity;
  }
  heading.authority = kind->second + " says so";
  const bool bare_omega = kind->first == Subject::omega && !mentions_h_squared(name);
  if (kind == &witnesses.back()) {
    heading.doubts.push_back("only a remark says what the file holds" + advice);
  } else if (bare_omega && heading.hubble_h) {
    heading.quantity = Quantity::omega;
  } else if (bare_omega) {
    heading.doubts.emplace_back("Omega is taken to mean Omega h^2; settle it with --quantity omega_h2 or omega");
  }
}

}  // namespace

CurveHeading read_heading(const TextTable& table, std::string_view file_name, std::optional<Quantity> stated) {
  Names names = column_names(table);
  CurveHeading heading;
  choose_columns(heading, table, names, stated);
  names.resize(std::max<std::size_t>(names.size(), 3));
  const std::string& frequency = names[heading.frequency_column];
  const std::string& value = names[heading.value_column];
  heading.frequency_logarithm = logarithm_in(frequency);
  heading.value_logarithm = logarithm_in(value);
  if (heading.value_logarithm != Logarithm::none && normal_name(value).find("both") != std::string::npos)
    heading.frequency_logarithm = heading.value_logarithm;
  heading.hz_per_unit = choose_unit(table, frequency);
  heading.frequency_has_unit = normal_name(frequency).find("hz") != std::string::npos;
  heading.hubble_h = hubble_constant_in(value);
  if (has_scale(value))
    throw InputError("the unit of " + quote(value) + " holds a power of ten; multiply it into the numbers");
  if (stated) {
    heading.quantity = *stated;
    heading.authority = "--quantity says so";
  } else {
    choose_quantity(heading, table, value, file_name);
  }
  return heading;
}

}  // namespace gwscan
