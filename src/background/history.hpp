#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "background/inflation.hpp"
#include "background/orbit.hpp"

namespace gwscan {

/// The exact solution has ended at a turning point with positive phi, and the orbit average can take over.
struct Handover {
  double blend_amplitude;  ///< That of the oscillation at which the blend is to begin.
  double radians;          ///< Of the inflaton's phase so far.
  std::shared_ptr<const OrbitTable> orbits;
};

/// Why and how the field itself has ceased to be followed.
struct FieldEnd {
  enum class Cause : std::uint8_t {
    replaced,   ///< Something else takes its energy as inflation ends.
    reheated,   ///< Radiation has all but a trace of the energy.
    stalled,    ///< Friction has stopped the field, and rho_phi/rho_r is at its floor.
    cut_off,    ///< The caller wants no more.
    averaging,  ///< The orbit average takes over.
  };
  Cause cause = Cause::replaced;
  double oscillation_k = 0;  ///< a omega of the first oscillation, with the integrator's a. Zero if there is none.
  std::optional<Handover> handover = {};
};

/// All that is solved with the field itself. Times and ln a count from the end of inflation.
struct FieldStage {
  std::shared_ptr<const OrientedPotential> potential;
  Recorder recorder;
  StartQuality start;
  FieldEnd end;
  double gamma;  ///< The decay rate with which it was solved.
};

/// A way to reheat: what happens from the end of inflation until radiation has taken over.
class History {
 public:
  virtual ~History() = default;

  [[nodiscard]] virtual Reheating kind() const = 0;
  /// The inflaton's typical w on the way.
  [[nodiscard]] virtual double equation_of_state() const = 0;
  /// The decay that the field feels, during inflation too. Empty if the field ends with inflation.
  [[nodiscard]] virtual std::optional<DecayRate> friction() const = 0;

  /// Follows the field on from just after inflation. By default it ends at the peak of aH. Throws Unsolvable.
  virtual FieldEnd follow_field(Inflation& inflation, const Integration& integration) const;
  /// Adds whatever comes after the field. Throws Unsolvable.
  [[nodiscard]] virtual Background complete(FieldStage stage, const Integration& integration) const;

  /// Options whose field stage may serve this history too, so that it is solved once for many decay rates.
  [[nodiscard]] virtual std::optional<BackgroundOptions> shared_options(const OrientedPotential& potential,
                                                                        const Precision& precision) const;
  /// A stage with another decay rate, as this history would have made it. Empty if the two differ too much.
  [[nodiscard]] virtual std::optional<FieldStage> adapt(const FieldStage& shared, const Precision& precision) const;
};

/// The one that the options and the potential ask for. The options must outlive it.
std::unique_ptr<History> choose_history(const BackgroundOptions& options, const Well& well);

// Each is in a file of its own.
std::unique_ptr<History> oscillation_history(const BackgroundOptions& options, const Well& well);
std::unique_ptr<History> kination_history(const BackgroundOptions& options);
std::unique_ptr<History> fluid_history(const BackgroundOptions& options);
std::unique_ptr<History> instant_history(const BackgroundOptions& options);

/// The same inflation, ended by instant reheating. All histories without friction share its field stage.
BackgroundOptions with_instant_reheating(BackgroundOptions options);

/// The potential near its minimum.
Well examine_well(const OrientedPotential& potential);

}  // namespace gwscan
