#include "config/sensitivities.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace {

constexpr std::size_t most_sensitivities = 100;

void add_built_in(std::vector<Sensitivity>& chosen, std::string_view word, const Viewing& viewing) {
  const std::string name = normal_name(word);
  bool known = false;
  for (std::size_t i = 0; i < detector_count; ++i) {
    if (name != "all" && name != detector_keys.at(i) && name != normal_name(detector_title(i))) continue;
    known = true;
    const auto is_it = [&](const Sensitivity& each) { return each.built_in && each.key == detector_keys.at(i); };
    if (std::ranges::none_of(chosen, is_it)) chosen.push_back(built_in_sensitivity(i, viewing));
  }
  if (known) return;
  std::vector<std::string> names(detector_keys.begin(), detector_keys.end());
  names.emplace_back("all");
  throw InputError(quote(word) + " is no file, and no detector" + suggestion(word, names));
}

void check_facts(const FileFacts& facts, std::size_t files) {
  for (const auto& [flag, count] : {std::pair("--quantity", facts.quantities.size()),
                                    {"--n-det", facts.counts.size()},
                                    {"--years", facts.years.size()}}) {
    if (count > 0 && files == 0 && flag != std::string_view("--years"))
      throw InputError(fmt::format("{} describes a file, but --sensitivity names none", flag));
    if (count > 1 && count != files)
      throw InputError(
          fmt::format("{} has {} values for {}; give one, or one for each", flag, count, counted(files, "file")));
  }
  const auto absurd = [](double value) { return !(value >= 1e-9 && value <= 1e9); };
  if (std::ranges::any_of(facts.counts, absurd) || std::ranges::any_of(facts.years, absurd))
    throw InputError("--n-det and --years must be from 1e-9 to 1e9");
  if (const double share = facts.stellar_share.value_or(1); !(share >= 0 && share <= 1))
    throw InputError("--unsubtracted must be from 0 to 1");
}

/// The curve in Omega h^2: a sensitivity, or the noise.
LogCurve in_omega_h2(const CurveFile& file) {
  LogCurve curve;
  for (const LogCurve::Sample& sample : file.values.samples()) {
    const double hz = std::exp(sample.log_x);
    const double value = std::exp(sample.log_y);
    if (!sample.joined) curve.add_gap();
    if (file.quantity < Quantity::asd) {
      curve.add(hz, value * (file.quantity == Quantity::omega ? square(file.hubble_h) : 1));
    } else {
      const double power = file.quantity == Quantity::psd ? value : square(value);
      curve.add(hz, noise_omega_h2(hz, file.quantity == Quantity::characteristic_strain ? power / hz : power));
    }
  }
  return curve;
}

Sensitivity read_file(const std::string& path, const FileFacts& facts, std::size_t index) {
  const auto own = [&](const auto& values) { return values.at(values.size() == 1 ? 0 : index); };
  return read_sensitivity(
      path, facts.quantities.empty() ? std::nullopt : std::optional(parse_quantity(own(facts.quantities))),
      {facts.counts.empty() ? 1 : own(facts.counts), facts.years.empty() ? 1 : own(facts.years)}, facts.stellar_share);
}

/// A later file of the same name gets a number.
void keep_apart(std::vector<Sensitivity>& chosen, std::size_t index) {
  Sensitivity& file = chosen[index];
  const auto is_taken = [&](const std::string& key, bool by_later_files) {
    return std::ranges::any_of(chosen, [&](const Sensitivity& other) {
      return &other != &file && other.key == key && (by_later_files || other.built_in || &other < &file);
    });
  };
  if (!is_taken(file.key, false)) return;
  std::size_t number = 2;
  while (is_taken(fmt::format("{}_{}", file.key, number), true)) ++number;
  file.key += fmt::format("_{}", number);
  file.name += fmt::format(" ({})", number);
}

/// An entry is one file, even if its name has commas; or else a list.
std::vector<std::string> one_by_one(const std::vector<std::string>& entries) {
  std::vector<std::string> words;
  for (const std::string& entry : entries) {
    std::error_code absent;
    if (std::filesystem::exists(entry, absent)) {
      words.push_back(entry);
    } else {
      for (const std::string_view word : split(entry, ',')) words.emplace_back(trim(word));
    }
  }
  if (words.size() > most_sensitivities)
    throw InputError(fmt::format("--sensitivity can be given at most {} times", most_sensitivities));
  return words;
}

/// Refuses --n-det or --years where it covers nothing, and names what it seems to cover but cannot.
void check_reach(const std::vector<Sensitivity>& chosen, std::string_view flag, bool covers_built_in) {
  std::vector<std::string> passed_over;
  for (const Sensitivity& each : chosen) {
    if (each.built_in ? !covers_built_in : !each.detector) passed_over.push_back(each.key);
  }
  if (passed_over.size() == chosen.size()) {
    throw InputError(fmt::format("{} needs a file of noise{}; a curve in Omega has its observing time in it already",
                                 flag, covers_built_in ? " or a detector in --sensitivity" : ""));
  }
  if (!passed_over.empty()) warn(fmt::format("{} does not apply to {}", flag, fmt::join(passed_over, ", ")));
}

void report(const Sensitivity& file) {
  const bool replaces = std::ranges::count(detector_keys, file.key) > 0;
  say(fmt::format("{}; it gives {}margin_{}{}", file.reading, file.detector ? "snr_" + file.key + " and " : "",
                  file.key, replaces ? ", in place of the built-in detector's" : ""));
  for (const std::string& warning : file.warnings) warn(warning);
}

}  // namespace

std::string FileFacts::description() const {
  const std::string time =
      years.empty()       ? "1 year (pulsar arrays 20)"
      : years.size() == 1 ? fmt::format("{:g} year{}", years[0], years[0] == 1 ? "" : "s")
                          : fmt::format("{:g} years for the files, else 1 (pulsar arrays 20)", fmt::join(years, ", "));
  if (!stellar_share) return time + ", no foregrounds";
  return time + ", with foregrounds" +
         (*stellar_share < 1 ? fmt::format(" ({:g} of the stellar binaries)", *stellar_share) : "");
}

bool names_a_file(const std::string& entry) {
  std::error_code absent;
  return entry.find_first_of("./") != std::string::npos || std::filesystem::is_regular_file(entry, absent);
}

Sensitivity read_sensitivity(const std::string& path, std::optional<Quantity> stated, Observation observation,
                             std::optional<double> stellar_share) {
  constexpr double least_noise = 1e-100;  // In Omega h^2. Its square must not underflow.
  const CurveFile file = read_curve(path, stated);
  Sensitivity result{.name = std::filesystem::path(path).stem(),
                     .curve = in_omega_h2(file),
                     .reading = file.reading,
                     .warnings = file.warnings};
  result.key = normal_name(result.name);
  std::ranges::replace_if(
      result.key, [](char c) { return !(('a' <= c && c <= 'z') || ('0' <= c && c <= '9')); }, '_');
  if (file.quantity < Quantity::asd) return result;

  const std::vector<LogCurve::Sample>& noise = result.curve.samples();
  if (noise.size() < file.values.samples().size() ||
      std::ranges::min(noise, {}, &LogCurve::Sample::log_y).log_y < std::log(least_noise))
    throw InputError(path + ": the noise is too small to be that of a detector");
  if (stellar_share)
    observation.foregrounds = foregrounds_in({std::exp(noise.front().log_x), std::exp(noise.back().log_x)},
                                             *stellar_share, observation.years);
  result.detector.emplace(result.curve, observation);
  result.curve = result.detector->sensitivity();
  if (result.curve.samples().empty() || !std::isfinite(result.curve.samples()[0].log_y))
    throw InputError(path + ": the noise is too large or too small to be that of a detector");
  result.reading += fmt::format(", with n_det = {:g} and {:g} year{}", observation.count, observation.years,
                                observation.years == 1 ? "" : "s");
  return result;
}

std::vector<Sensitivity> choose_sensitivities(const std::vector<std::string>& entries, const FileFacts& facts) {
  const std::vector<std::string> words = one_by_one(entries);
  check_facts(facts, static_cast<std::size_t>(std::ranges::count_if(words, names_a_file)));
  if (entries.empty()) return {};
  std::vector<Sensitivity> chosen;
  for (std::size_t files = 0; const std::string& word : words)
    names_a_file(word) ? chosen.push_back(read_file(word, facts, files++))
                       : add_built_in(chosen, word, facts.viewing());
  if (!facts.counts.empty()) check_reach(chosen, "--n-det", false);
  if (!facts.years.empty()) check_reach(chosen, "--years", facts.years.size() == 1);
  if (facts.stellar_share) check_reach(chosen, "--foregrounds", true);
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (chosen[i].built_in) continue;
    keep_apart(chosen, i);
    report(chosen[i]);
  }
  return chosen;
}

}  // namespace gwscan
