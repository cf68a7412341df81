#include "analysis.hpp"

#include <pybind11/stl.h>
#include <xxhash.h>

#include <cmath>
#include <cstring>
#include <map>

#include "config/own_limits.hpp"
#include "config/sensitivities.hpp"
#include "core/fresh_view.hpp"
#include "core/overheard.hpp"
#include "detectors/verdict.hpp"
#include "gwscan/core/error.hpp"
#include "scan/columns.hpp"
#include "scan/known_spectrum.hpp"
#include "scan/stored_spectrum.hpp"

namespace gwscan {
namespace {

namespace py = pybind11;
using Numbers = std::vector<double>;
using Words = std::vector<std::string>;

/// Some points of a dataset. `column(name)` gives the bytes of its doubles, point by point, or none if it is absent.
class Points {
 public:
  Points(py::function column, std::vector<std::pair<std::string, std::size_t>> layout, const py::bytes& curves)
      : fetch_(std::move(column)),
        layout_(std::move(layout)),
        curves_(numbers_in<float>(curves)),
        statuses_(this->column("point_status")) {}

  [[nodiscard]] std::size_t size() const { return statuses_.size(); }

  const Numbers& column(const std::string& name) {
    const auto known = columns_.find(name);
    return known != columns_.end() ? known->second : columns_[name] = numbers_in<double>(fetch_(name));
  }

  double value(const std::string& name, std::size_t point) {
    return column(name).empty() ? not_a_number : column(name).at(point);
  }

  Observables observables(std::size_t point) {
    Observables found{.status = static_cast<Status>(statuses_[point])};
    using O = Observables;
    for (const PointColumn& record : point_columns()) {
      for (const auto needed : {&O::n_s, &O::r, &O::power_law_misfit, &O::delta_neff, &O::omega_today_25hz, &O::k_ref,
                                &O::frequency_ref_hz, &O::t_reheat_gev, &O::gamma_gev, &O::g_star}) {
        if (record.member == needed) found.*needed = value(record.name, point);
      }
    }
    return found;
  }

  /// It holds until the next is asked for.
  KnownSpectrum spectrum(std::size_t point) {
    const Observables found = observables(point);
    const bool standard_model = std::abs(standard_model_degrees(found.t_reheat_gev).energy / found.g_star - 1) < 1e-6;
    const std::optional<ThermalHistory> thermal =
        value("spectator_mass_over_m", point) > 0
            ? std::nullopt
            : thermal_history_of(found, standard_model ? std::nullopt : std::optional(found.g_star));
    return {curves_of(point), found, thermal, [this, point] { return modes_of(point); }};
  }

 private:
  template <typename Number>
  static std::vector<Number> numbers_in(const py::object& bytes) {
    const auto view = bytes.cast<std::string_view>();
    std::vector<Number> numbers(view.size() / sizeof(Number));
    if (!numbers.empty()) std::memcpy(numbers.data(), view.data(), view.size());
    return numbers;
  }

  [[nodiscard]] TodaySpectrum curves_of(std::size_t point) const {
    std::vector<SourceCurve> curves;
    const float* place = curves_.data() + point * (curves_.size() / size());
    for (const auto& [source, knots] : layout_) {
      curves.push_back({source, {place, place + knots}, {place + knots, place + 2 * knots}});
      place += 2 * knots;
    }
    return TodaySpectrum(curves);
  }

  std::span<const Mode> modes_of(std::size_t point) {
    const bool counts = layout_.empty() || layout_[0].first == primordial_source;
    modes_.resize(counts ? column("f").size() / size() : 0);
    for (std::size_t at = point * modes_.size(); Mode & mode : modes_) {
      mode = {.k_over_kref = column("k_over_kref").at(at),
              .frequency_hz = column("frequency_hz").at(at),
              .f = column("f").at(at),
              .status = static_cast<Status>(column("status").at(at))};
      ++at;
    }
    return modes_;
  }

  py::function fetch_;
  std::map<std::string, Numbers> columns_;
  std::vector<std::pair<std::string, std::size_t>> layout_;
  std::vector<float> curves_;
  Numbers statuses_;
  std::vector<Mode> modes_;
};

double column_for(const Cut& cut, const Limits& limits, Points& points, std::size_t point) {
  if (cut.key == "chi2") return chi2_of(limits, points.observables(point));
  if (!points.column(cut.key).empty() || cut.optional) return points.value(cut.key, point);
  if (cut.cause != "lvk") throw InputError("the limits need the column " + cut.key + ", which the dataset lacks");
  return points.spectrum(point).estimate([](const StoredSpectrum& spectrum) { return spectrum.omega_h2(25); }).value;
}

py::tuple verdicts(Points& points, const Words& entries, const Words& chain, bool joint) {
  Words said;
  const Overheard overheard(said);
  const std::vector<Limits> sets = choose_limit_sets(entries, chain, joint);
  if (sets.size() > 1) throw InputError("limits takes one named set");
  const Limits& limits = sets[0];
  Numbers allowed;
  Numbers chi2;
  Words causes;
  for (std::size_t point = 0; point < points.size(); ++point) {
    const Observables found = points.observables(point);
    const Verdict verdict =
        judge(limits, found, [&](std::size_t cut) { return column_for(limits.cuts[cut], limits, points, point); });
    const bool unknown = verdict.answer == Verdict::Answer::unknown;
    allowed.push_back(unknown ? not_a_number : verdict.failed_cuts == 0 ? 1 : 0);
    chi2.push_back(chi2_of(limits, found));
    std::string& text = causes.emplace_back(unknown ? "unknown" : "");
    for (std::size_t cut = 0; cut < limits.cuts.size(); ++cut) {
      if ((verdict.failed_cuts >> cut) % 2 == 1) text += (text.empty() ? "" : "+") + limits.cuts[cut].cause;
    }
  }
  return py::make_tuple(allowed, causes, chi2, limits.description(), said);
}

py::tuple snrs(Points& points, const std::string& detector, const FileFacts& facts) {
  Words said;
  const Overheard overheard(said);
  const std::vector<Sensitivity> chosen = choose_sensitivities({detector}, facts);
  if (chosen.size() != 1) throw InputError("give one detector");
  if (!chosen[0].detector) throw InputError(detector + " is a curve in Omega, which gives no SNR");
  Numbers values = chosen[0].stored ? points.column("snr_" + chosen[0].key) : Numbers();
  std::size_t doubted = 0;
  for (std::size_t point = values.size(); point < points.size(); ++point) {
    const Estimate snr =
        points.spectrum(point).estimate([&](const StoredSpectrum& spectrum) { return spectrum.snr(chosen[0]); });
    values.push_back(snr.value);
    doubted += snr.doubt != Doubt::none ? 1 : 0;
  }
  if (doubted > 0)
    said.push_back("the SNR is missing or rough for " + std::to_string(doubted) +
                   " of the points, which have too few modes in the band");
  return py::make_tuple(values, facts.description(), said);
}

Numbers totals(Points& points, const Numbers& frequencies) {
  Numbers values;
  for (std::size_t point = 0; point < points.size(); ++point) {
    KnownSpectrum spectrum = points.spectrum(point);
    for (const double frequency_hz : frequencies) {
      Mode mode{.frequency_hz = frequency_hz};
      spectrum.fill(mode);
      values.push_back(mode.omega_total_h2);
    }
  }
  return values;
}

}  // namespace

void define_analysis(py::module_& module) {
  py::class_<Points>(module, "Points")
      .def(py::init<py::function, std::vector<std::pair<std::string, std::size_t>>, const py::bytes&>())
      .def("verdicts", verdicts)
      .def("snrs",
           [](Points& points, const std::string& detector, Words quantity, Numbers count, Numbers years,
              std::optional<double> stellar_share) {
             return snrs(points, detector, {std::move(quantity), std::move(count), std::move(years), stellar_share});
           })
      .def("totals", totals);
  module.def("refresh_view_of", [](const std::string& path) { refresh_view_of(path); });
  module.def("checksum", [](std::string_view bytes, std::uint64_t seed) {
    return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
  });
}

}  // namespace gwscan
