#pragma once

#include <cstddef>

/// The accuracy settings that hold for every tolerance. precision.cpp has those that follow from it.
namespace gwscan::fixed {

// The start of inflation.
inline constexpr double settling_efolds = 4;  ///< The slow-roll start's error falls as a^-3, so to 6e-6 of itself.
inline constexpr double vacuum_efolds = 7;    ///< At k/aH = 1e3 the WKB series is exact to rounding.
inline constexpr double tilt_change = 0.15;   ///< Of V'/V in a step of the search; counts e-folds to 0.2%.
inline constexpr double drag_share = 0.7;    ///< Of the friction, in a bound on the speed; covers that search's errors.
inline constexpr double coasting_reach = 3;  ///< In M_P. Friction stops even a kinetic field within this.
inline constexpr double slope_noise = 1e-4;  ///< The most rounding in V' that leaves lambda and n_s their digits.
inline constexpr double anchored_motion = 1e-5;   ///< Below this motion in an e-fold, over phi, a double is too coarse.
inline constexpr double hopeless_friction = 1e3;  ///< Gamma/H from which a field with no minimum only creeps on.
inline constexpr double resting_motion = 1e-13;   ///< In an e-fold, over phi. A field this slow has come to rest,
inline constexpr double stopping_motion = 1e-11;  ///< and below this, rounding decides when it meets phi_stop.

// The panels of mu^2.
inline constexpr double panel_efolds = 0.4;    ///< More would crowd the nodes to one end in conformal time.
inline constexpr double panel_rejection = 30;  ///< Times the target. A rejection costs a restart, so it leaves room.
inline constexpr double force_error = 1e-9;    ///< Of V' on a panel. It must stay above the rounding on a hilltop.
inline constexpr double most_jitter = 1e-6;    ///< A misfit beyond this is a jump in V, not the rounding of the time.
inline constexpr double collocation_friction = 2.5;  ///< (3H + Gamma) times a panel's time; its exponential still fits.
inline constexpr double stiff_friction = 30;         ///< Beyond this Gamma/H, CVODE's short steps beat short panels.
inline constexpr double radiation_rtol =
    100;  ///< Times the field's, however little radiation there is: it may dominate.

// The orbit average.
inline constexpr double slow_decay = 1e-3;     ///< The Gamma/m below which the tolerance bounds the relative error.
inline constexpr double blend_time_ratio = 4;  ///< In t. Over this span the blend's own spectrum is negligible.
inline constexpr double blend_segments = 5;    ///< So that a polynomial can follow the blend's weight on each.
inline constexpr double small_anharmonicity = 0.03;   ///< Up to this, twelve harmonics are enough for n = 1.
inline constexpr double largest_anharmonicity = 0.3;  ///< The same for n >= 2, with twelve harmonics for each n.
inline constexpr double lopsided_slip = 70;  ///< The odd part's square slips the phase so much more than the even part.
inline constexpr std::size_t orbit_points = 32;       ///< For each n. The midpoint rule then reaches 1e-12.
inline constexpr double negligible_harmonic = 1e-10;  ///< Of V/E; it is the noise of that rule.
inline constexpr double negligible_ripple = 1e-6;     ///< It counts times H/omega, and so is below that too.
inline constexpr double weak_friction = 1e-6;         ///< (3H + Gamma)/omega below which the second order is rounding.
inline constexpr double strong_friction = 0.5;   ///< Above this it diverges; only a last trace of the field gets there.
inline constexpr double smallest_orbit = 0.002;  ///< Of the largest amplitude. Polynomials reach from there to zero.
inline constexpr double slow_log_energy_step = 1;  ///< On a segment, so that a harmonic's strength fits a polynomial.

// The modes.
inline constexpr double usual_radians = 1e4;  ///< CVODE's local errors are set for a way of this length.
inline constexpr double most_slack =
    60;  ///< On them, for a brief way. However brief it is, it takes some hundred steps.
inline constexpr double group_spread = 8;   ///< In k. The lowest mode waits outside the horizon for the highest.
inline constexpr double piece_phase = 2;    ///< Radians in one transfer matrix, with which its series reach 1e-12.
inline constexpr double piece_tail = 3e-4;  ///< Of a panel's top terms, whose products that series drops.
inline constexpr double resonance_share = 1.0 / 30;  ///< Of the allowed error of beta, for each of its many resonances.
inline constexpr double finest_resonance_error = 1e-9;  ///< For a larger one, fast_widths and narrow_chirp shrink.
inline constexpr double fast_widths = 8;     ///< This far from a resonance, the asymptotic series reaches 1e-9,
inline constexpr double fast_rate = 16;      ///< if the phase also turns this many radians a segment.
inline constexpr double gauss_phase = 16;    ///< The most radians that a 15-point rule takes to 1e-10.
inline constexpr double narrow_chirp = 3e4;  ///< psi'' from which stationary phase is used; it errs as 1/psi''^2.
inline constexpr double inside_horizon =
    5;  ///< Below this k/aH, alpha and beta are no good basis and nothing resonates.
inline constexpr double amplified_k = 0.2;  ///< Below this k/k_ref, |beta| is far above 1, and needs no lower floor.
inline constexpr double settled_spectator = 100;  ///< omega^2 / (M a') beyond which radiation produces nothing more.
inline constexpr double spectator_rtol = 0.01;    ///< Times a graviton's: its beta errs by 30 times CVODE's rtol.
inline constexpr double spectator_noise = 3e-5;   ///< Of the floor of beta. The rounding of a^2 M^2 leaves up to 2e-6.

// The observables.
inline constexpr double survey_tolerance = 1e-2;      ///< For Delta N_eff and the SNRs, which are good to 2%.
inline constexpr double wiggle_step = 0.02;           ///< In ln k; several samples on each wiggle up to k/k_ref = 20.
inline constexpr double primordial_tolerance = 1e-7;  ///< The running and a tiny n_t are differences of the power.
inline constexpr double running_error = 1e-3;         ///< Relative. It is known to a third of itself at best.
inline constexpr double least_tilt_step = 1e-3;  ///< In ln k. A faster wiggle would take 1e4 radians for each mode.
inline constexpr double cmb_reach = 1.5;  ///< In ln k from the pivot: 0.011 to 0.22/Mpc, where the CMB measures n_s.
inline constexpr double sharp_read_off =
    1e-4;  ///< From this Gamma/m up, a solution that is stopped early shows single oscillations.

// The searches for lambda and Gamma, in their logarithms.
inline constexpr double gap_edge = 1e-5;  ///< So close to a jump, T_rh is within 0.1% of its edge.
inline constexpr double hottest_rate =
    0.05;  ///< So close to its top or its end, T_rh is within about 2% of the hottest.
inline constexpr double gap_shortfall =
    1e-3;  ///< Of T_rh. The trials themselves may show sooner that it is so near to the edge,
inline constexpr double hottest_shortfall = 5e-3;  ///< or to the top.
inline constexpr double longest_search_step = 40;  ///< A longer one comes from a slope that is mere rounding.

}  // namespace gwscan::fixed
