#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "gwscan/core/text.hpp"
#include "query/compare.hpp"
#include "query/sorter.hpp"
#include "scan/known_spectrum.hpp"

namespace gwscan {

bool selects_several(const Side& side, const Criteria& criteria) {
  const Columns columns(side.archive, Level::mode, criteria);
  return Selection(side.archive, columns, side.where).spectra(1).size() > 1;
}

void print_ranking(const Schema& schema, const Spectrum& one, const Side& others, const Criteria& criteria,
                   Format format) {
  const std::vector<Sensitivity> detectors = criteria.detectors();
  const Columns columns(others.archive, Level::point, criteria);
  std::vector<const Column*> shown{&columns.find("point"), &columns.find("model")};
  for (const std::string& name : others.archive.schema().contents().usual_inputs) shown.push_back(&columns.find(name));
  if (criteria.limits) shown.insert(shown.end(), {&columns.ours("allowed"), &columns.ours("chi2")});
  std::vector<std::string> headings;
  for (const Column* column : shown) headings.push_back(column->name);
  headings.insert(headings.end(), {"snr_difference", "detector"});
  for (const Sensitivity& each : detectors) {
    if (!each.detector) throw InputError(each.name + " is a curve in Omega, which gives no SNR to rank the points by");
    headings.push_back("difference_" + each.key);
  }

  KnownSpectrum reference(schema, one.point, [&] { return std::span(one.modes); });
  Sorter sorter(1, 1 + shown.size() + detectors.size(), std::numeric_limits<std::size_t>::max());
  const Selection selection(others.archive, columns, others.where);
  selection.each_point(Level::mode, [&](const Row& row) {
    if (!selection.admits_any_mode(row)) return true;
    KnownSpectrum other(others.archive.schema(), *row.point, [&] { return row.spectrum; });
    std::vector<double> values{not_a_number};  // The first sorts the rows.
    for (const Column* column : shown) values.push_back(column->value(row));
    for (const Sensitivity& each : detectors) {
      values.push_back(reference.snr_against(other, each));
      values[0] = std::fmin(values[0], -values.back());
    }
    sorter.add(values);
    columns.shown().add(row);
    return true;
  });

  TableWriter table(format, headings);
  sorter.drain([&](std::span<const double> values) {
    const std::span snrs = values.last(detectors.size());
    const auto best = static_cast<std::size_t>(std::ranges::find(snrs, -values[0]) - snrs.begin());
    std::vector<Cell> cells;
    for (std::size_t i = 0; i < shown.size(); ++i) cells.push_back(shown[i]->cell(values[1 + i]));
    cells.insert(cells.end(), {-values[0], -values[0] > 0 ? Cell(detectors[best].key) : Cell(not_a_number)});
    cells.insert(cells.end(), snrs.begin(), snrs.end());
    table.add(cells);
  });
  table.finish();
  say("each SNR is that of the difference from --a, after " + criteria.viewing_note);
  columns.report();
}

}  // namespace gwscan
