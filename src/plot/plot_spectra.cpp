#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gwscan/core/text.hpp"
#include "plot/charts.hpp"
#include "plot/markup.hpp"
#include "plot/ranges.hpp"
#include "query/legend.hpp"
#include "scan/stored_spectrum.hpp"
#include "sources/source.hpp"
#include "thermal/late.hpp"

namespace gwscan {
namespace {

constexpr std::size_t most_in_legend = 3 * series_colour_count;
constexpr std::size_t most_without_bar = 10;
constexpr std::size_t most_spectra = 2000;

class SpectraPlot {
 public:
  SpectraPlot(const ArchiveReader& archive, const Plot& plot)
      : archive_(archive),
        plot_(plot),
        columns_(archive, Level::mode, plot.criteria),
        spectra_(Selection(archive, columns_, plot.where).spectra(most_spectra)),
        x_(columns_.find(plot.x.empty() ? "frequency_hz" : plot.x)),
        y_(!plot.y.empty() ? columns_.find(plot.y) : usual_y()),
        legend_(archive.schema()) {
    for (const Spectrum& spectrum : spectra_) legend_.add(spectrum.point);
    if (spectra_.size() > most_spectra)
      throw InputError(fmt::format("more than {} spectra are selected; choose fewer with --where", most_spectra));
    if (x_.level != Level::mode) {
      throw InputError(fmt::format(
          "{} has a value for each mode, and {} for each point; give --y a column of points too", y_.name, x_.name));
    }
  }

  [[nodiscard]] Figure draw() const {
    warn_of_statuses(archive_.schema(), spectra_);
    Chart chart{.x = {symbol(x_.name), true}, .y = {symbol(y_.name), true}};
    for (const Spectrum& spectrum : spectra_) chart.curves.push_back(curve_of(spectrum));
    if (std::ranges::none_of(chart.curves, has_signal))
      throw InputError(fmt::format("no selected mode has a signal in {}, so there is nothing to draw", y_.name));
    if (const auto blank = static_cast<std::size_t>(std::ranges::count_if(chart.curves, std::not_fn(has_signal)));
        blank > 0) {
      say(fmt::format("left out {} with no signal in {}", counted(blank, "point"), y_.name));
    }
    style(chart);
    Figure figure{chart};
    if (plot_.ratio || !plot_.ratio_to.empty()) figure.push_back(ratio_chart(chart));
    if (y_.key == "omega_total_h2" && archive_.schema().contents().has_further_sources())
      add_sources(figure[0], spectra_, archive_.schema().contents(), x_);
    overlay(figure[0]);
    if (figure.size() > 1) {
      fix_range(figure[0].y, plot_.y_range);
      const Scale shared = with_ranges({figure[0]})[0].x;
      figure[1].x = shared;
      figure[0].x.label.clear();
    }
    columns_.report();
    return figure;
  }

 private:
  static bool has_signal(const Curve& curve) {
    return std::ranges::any_of(curve.dots, [](const Dot& dot) { return dot.x > 0 && dot.y > 0; });
  }

  /// A spectator has no Omega, and a mode beyond today's horizon has only the paper's.
  [[nodiscard]] const Column& usual_y() const {
    const auto is_graviton = [&](const Spectrum& each) { return !archive_.schema().is_spectator(each.point); };
    const auto is_too_long = [](const Spectrum& each) { return each.modes.back().frequency_hz < lowest_late_hz; };
    if (std::ranges::none_of(spectra_, is_graviton)) return columns_.ours("f");
    if (archive_.schema().contents().has_further_sources()) return columns_.ours("omega_total_h2");
    return columns_.ours(std::ranges::all_of(spectra_, is_too_long) ? "omega_h2" : "omega_today_h2");
  }

  [[nodiscard]] Curve curve_of(const Spectrum& spectrum) const {
    // A further source has its value also where the primordial mode is no signal.
    const bool outlives_status = y_.key == "omega_total_h2" || y_.key == "h_c" ||
                                 std::ranges::any_of(sources().subspan(1), [&](const Source& source) {
                                   return y_.key == fmt::format("omega_{}_h2", source.name);
                                 });
    Curve curve;
    for (std::size_t i = 0; i < spectrum.modes.size(); ++i) {
      const Row row = at_mode(spectrum.row(), i);
      curve.dots.push_back(
          {x_.value(row), is_signal(row.mode->status) || outlives_status ? y_.value(row) : not_a_number});
    }
    return curve;
  }

  /// A few spectra each get a colour. More get a colour bar, and a kind of dash for what else differs.
  void style(Chart& chart) const {
    std::string shaded = plot_.colour_by;
    if (shaded.empty() && spectra_.size() > most_without_bar && !legend_.varying().empty())
      shaded = legend_.varying()[0];
    const Column* column = shaded.empty() ? nullptr : &columns_.find(shaded);
    if (column != nullptr && (column->level == Level::mode || !column->words.empty()))
      throw InputError("--colour-by needs a number that each point has");
    std::set<std::string> omitted;
    if (column != nullptr && !legend_.varying().empty()) {
      omitted = {std::ranges::count(legend_.varying(), column->name) > 0 ? column->name : legend_.varying()[0]};
      omitted.merge(legend_.scattered());
    }
    std::vector<std::string> titles;
    std::vector<double> shades;
    for (std::size_t i = 0; i < spectra_.size(); ++i) {
      Curve& curve = chart.curves[i];
      if (!has_signal(curve)) continue;
      const double shade = column != nullptr ? column->value(spectra_[i].row()) : not_a_number;
      const std::string title =
          legend_markup(legend_, spectra_[i].point, std::isnan(shade) ? std::set<std::string>() : omitted);
      const auto group = static_cast<std::size_t>(
          (std::isnan(shade) ? titles.end() : std::ranges::find(titles, title)) - titles.begin());
      if (group == titles.size()) curve.title = titles.emplace_back(title);
      curve.pattern = column != nullptr ? group : group / series_colour_count;
      if (std::isnan(shade)) curve.colour = series_colour(group);
      for (Dot& dot : curve.dots) dot.shade = shade;
      shades.push_back(shade);
    }
    if (column != nullptr) chart.colour_bar = scale_for(symbol(column->name), shades);
    if (titles.size() <= (column != nullptr ? 5 : most_in_legend)) return;
    warn("the spectra differ in more ways than a legend can show; choose fewer with --where");
    for (Curve& curve : chart.curves) curve = {"", curve.dots, curve.mark, curve.colour};
  }

  [[nodiscard]] Chart ratio_chart(const Chart& main) const {
    const auto first_drawn =
        std::ranges::find_if(spectra_, [&](const Spectrum& each) { return has_signal(curve_of(each)); });
    const std::vector<Spectrum> chosen = plot_.ratio_to.empty()
                                             ? std::vector{first_drawn == spectra_.end() ? spectra_[0] : *first_drawn}
                                             : Selection(archive_, columns_, plot_.ratio_to).spectra(1);
    if (chosen.size() > 1) throw InputError("--ratio-to selects several points; add conditions, or give point=N");
    if (!has_signal(curve_of(chosen[0]))) throw InputError("the point that the ratios are to has no spectrum");
    LogCurve reference;
    for (const Dot& dot : curve_of(chosen[0]).dots) reference.add(dot.x, dot.y);
    const std::function<double(double)> reference_at =
        y_.key == "omega_today_h2" && x_.name == "frequency_hz"
            ? omega_today_between(archive_.schema(), chosen[0].point, chosen[0].modes)
            : [&](double x) { return reference.at(x).value; };
    Chart chart{.x = main.x, .colour_bar = main.colour_bar, .curves = main.curves, .height_inches = 1.5};
    std::vector<double> ratios;
    for (Curve& curve : chart.curves) {
      curve.title.clear();
      for (Dot& dot : curve.dots) ratios.push_back(dot.y /= reference_at(dot.x));
    }
    chart.y = scale_for("ratio", ratios);
    chart.curves.push_back({"ratio to " + legend_markup(legend_, chosen[0].point),
                            {{1e-300, 1}, {1e300, 1}},
                            Mark::line,
                            "#999999",
                            2,
                            true});
    return chart;
  }

  void overlay(Chart& chart) const {
    const bool today = y_.key.starts_with("omega_") && y_.key.ends_with("_h2") && y_.key != "omega_h2";
    const bool omega = today || y_.key == "omega_h2";
    const bool usual = omega && x_.name == "frequency_hz";
    const std::vector<Sensitivity>& sensitivities = plot_.criteria.sensitivities;
    if ((!usual && (plot_.neff_bound || plot_.bounds || !sensitivities.empty() ||
                    (plot_.criteria.limits && !columns_.judge().has_judged()))) ||
        (plot_.asymptotes && !usual && !(omega && x_.name == "k_over_kref"))) {
      throw InputError("these overlays belong on omega_today_h2 or omega_h2 against frequency_hz");
    }
    if (sensitivities.empty() && plot_.criteria.concerns_detectors())
      throw InputError("name the detectors for --years or --foregrounds with --sensitivity");
    if (plot_.asymptotes) {
      add_asymptotes(chart, spectra_, usual ? &Mode::frequency_hz : &Mode::k_over_kref, [&](const Row& row) {
        return today ? columns_.ours("omega_today_h2").value(row) / row.mode->omega_h2 : 1;
      });
    }
    if (!plot_.x_range.empty()) chart.x.low = plot_.x_range[0];
    if (!usual) return;
    if (!today) add_omissions(chart);
    const Limits& limits = columns_.judge().limits();
    const bool bounds = plot_.bounds || plot_.criteria.limits;
    if (bounds || plot_.neff_bound) add_neff_bound(chart, limits);
    if (bounds) add_other_bounds(chart, limits);
    if (bounds && !columns_.judge().has_judged()) say(limits.description());
    add_sensitivities(chart, sensitivities);
    if (!sensitivities.empty()) add_viewing_note(chart, plot_.criteria.viewing_note);
    if (sensitivities.size() > 3) chart.height_inches = 4.6;
  }

  const ArchiveReader& archive_;
  const Plot& plot_;
  Columns columns_;
  std::vector<Spectrum> spectra_;
  const Column& x_;
  const Column& y_;
  Legend legend_;
};

}  // namespace

Figure plot_spectra(const ArchiveReader& archive, const Plot& plot) { return SpectraPlot(archive, plot).draw(); }

}  // namespace gwscan
