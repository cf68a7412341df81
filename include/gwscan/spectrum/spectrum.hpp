#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "gwscan/core/records.hpp"
#include "gwscan/core/work.hpp"
#include "gwscan/models/potential.hpp"
#include "gwscan/modes/mode_solver.hpp"

// The library's front door. It needs neither MPI nor HDF5.

namespace gwscan {

/// The inflaton's decay rate, in one of five ways. With a `decay_power` it is the constant in front.
struct Decay {
  enum class Unit : std::uint8_t { over_m, planck, gev, t_reheat_gev, n_star };
  double value;
  Unit unit = Unit::over_m;
  /// If set, it gives the value from lambda.
  std::shared_ptr<const std::function<double(double lambda)>> tie = {};

  /// All the energy becomes radiation as inflation ends.
  static Decay instant() { return {infinity, Unit::t_reheat_gev}; }
  [[nodiscard]] bool is_instant() const { return *this == instant(); }
  [[nodiscard]] double value_at(double lambda) const { return tie ? (*tie)(lambda) : value; }
  /// Empty if the decay is given by what it leads to.
  [[nodiscard]] std::optional<double> over_m(double lambda) const;
  bool operator==(const Decay&) const = default;
};

/// The l of a rate that goes as rho_phi^l: a number, or that of a process in a minimum phi^(2n) (arXiv:2012.10756).
struct DecayPower {
  enum class Process : std::uint8_t { none, fermions, bosons, scattering };
  double value = 0;
  Process process = Process::none;

  [[nodiscard]] double in_well(int n) const;
  bool operator==(const DecayPower&) const = default;
};

/// What makes a point, beside the potential's shape.
struct Physics {
  std::optional<double> lambda;  ///< Empty for the lambda that gives `a_s`.
  Decay decay;
  double a_s = default_a_s;
  std::optional<double> g_star = default_g_star;  ///< Empty for the Standard Model's g(T).
  double read_off_gamma_t = infinity;
  double spectator_mass_over_m = 0;
  DecayPower decay_power = {};
  std::optional<double> reheating_w = {};  ///< A fluid with this w takes over as inflation ends.
  std::optional<double> phi_start = {};    ///< The field starts here, at its slow-roll speed.
  std::optional<double> phi_stop = {};     ///< Inflation ends here at the latest. It needs a fluid, or instant decay.
  bool fragmentation = false;              ///< Once the inflaton fragments, its energy becomes radiation-like.
  std::optional<double> efolds_to_fragment = {};  ///< With that, the moment to take, in place of the one that is found.

  bool operator==(const Physics&) const = default;
};

struct Wavenumbers {
  enum class Kind : std::uint8_t { automatic, k_over_kref, frequency_hz };
  Kind kind = Kind::automatic;
  std::vector<double> values = {};    ///< Ascending. Unused for an automatic grid,
  std::size_t automatic_count = 256;  ///< which has this many modes from the CMB pivot to the end of the tail.

  [[nodiscard]] std::size_t size() const { return kind == Kind::automatic ? automatic_count : values.size(); }
};

/// Sources of waves, as a set. docs/method.md describes each.
struct Sources {
  bool primordial = true;
  bool induced = false;
  bool plasma = false;
  bool decay = false;

  bool operator==(const Sources&) const = default;
};

struct Settings {
  double tolerance = 1e-4;
  Solver solver = Solver::cvode;
  bool averaging = true;
  double work_budget = default_work_budget;
  bool scalar_spectrum = false;  ///< Give each mode its p_zeta.
  Sources sources = {};          ///< Those that count in the total, the SNRs and delta_neff.
};

/// Solves points of one potential. It keeps its last background and modes, and reuses them wherever that changes no
/// bit of the result. A point that cannot be solved comes back with a status.
class SpectrumSolver {
 public:
  SpectrumSolver(
      Inflaton inflaton, Wavenumbers wavenumbers, Settings settings = {}, Poll poll = [] {});
  SpectrumSolver(const SpectrumSolver&) = delete;
  SpectrumSolver& operator=(const SpectrumSolver&) = delete;
  ~SpectrumSolver();

  Observables observables(const Physics& physics);
  std::vector<Mode> modes(const Physics& physics);
  /// Only the modes with these ascending indices.
  std::vector<Mode> modes(const Physics& physics, std::span<const std::size_t> indices);

  /// What the tolerance multiplies to give the promised error of this mode's f: f itself, or more if f is tiny.
  double error_scale(const Physics& physics, const Mode& mode);

  /// How many backgrounds and modes were really solved, the reused ones aside.
  struct Effort {
    std::size_t backgrounds = 0;
    std::size_t modes = 0;
  };
  [[nodiscard]] Effort effort() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace gwscan
