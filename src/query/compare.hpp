#pragma once

#include <span>
#include <string>
#include <vector>

#include "query/selection.hpp"

namespace gwscan {

/// Two spectra on the frequencies of both, as far as both have a signal.
struct Comparison {
  struct Line {
    double frequency_hz;
    double omega_a;
    double omega_b;
    double slope_a;  ///< d ln Omega / d ln nu.
    double slope_b;

    [[nodiscard]] double ratio() const { return omega_a / omega_b; }
  };
  std::vector<Line> lines;
  Line extreme{};           ///< Where the ratio is farthest from 1, before the exponential tail.
  double band_from_hz = 0;  ///< Around there, |ln ratio| stays above 90% of its largest value.
  double band_to_hz = 0;
  std::vector<std::string> warnings;
};

/// Throws InputError if the spectra share no frequency.
Comparison compare_spectra(std::span<const Mode> a, std::span<const Mode> b);

/// The rms of ln Omega about its local trend, for k/k_ref from 1.5 to 20. NaN if the grid there is too coarse.
double wiggle_strength(std::span<const Mode> modes);

struct Side {
  const ArchiveReader& archive;
  std::vector<std::string> where;
};

bool selects_several(const Side& side, const Criteria& criteria);
/// A row for each point of `others`, by how well a detector could tell it from `one`.
void print_ranking(const Schema& schema, const Spectrum& one, const Side& others, const Criteria& criteria,
                   Format format);

/// `a` must select one point. If `b` selects several, they are ranked.
void print_comparison(const Side& a, const Side& b, const Criteria& criteria, Format format);

}  // namespace gwscan
