#pragma once

#include <optional>
#include <vector>

#include "sources/source.hpp"
#include "sources/today.hpp"
#include "spectrum/scaled_universe.hpp"

namespace gwscan {

/// The waves of one point from all the sources that are asked for. Each part is solved when it is first needed. The
/// point must outlive this.
class Waves {
 public:
  Waves(const ScaledUniverse& point, const Physics& physics, const Sources& asked);
  Waves(const Waves&) = delete;
  Waves& operator=(const Waves&) = delete;
  ~Waves() = default;

  /// Sets delta_neff, the SNRs, the curves, and what a large P_zeta leaves behind. It needs the peak of P_zeta.
  void observe(Observables& result);
  /// Gives a solved mode the value of each further source, and the total.
  void fill(Mode& mode);
  /// The curves of the sources beside the primordial one.
  const TodaySpectrum& further();

 private:
  void observe_relics(Observables& result) const;

  const ScaledUniverse& point_;
  Sources asked_;
  SolvedPoint view_;
  std::optional<ScalarSamples> scalars_;
  std::optional<TodaySpectrum> further_;
  bool complete_ = true;  ///< False if a source has failed.
};

}  // namespace gwscan
