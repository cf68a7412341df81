#pragma once

#include <array>

#include "gwscan/core/parameter.hpp"
#include "gwscan/spectrum/spectrum.hpp"

/// The keys of a whole scan that take numbers, and the limits on its size. A model's keys are in parameters.cpp.
namespace gwscan::keys {

inline constexpr double max_points = 1e7;
inline constexpr double max_modes = 1e6;  ///< Of one point.
inline constexpr double max_tasks = 1e9;
inline constexpr std::size_t max_models = 10'000;
inline constexpr std::size_t max_parameter_names = 100;
inline constexpr std::size_t max_config_bytes = 4'000'000;
inline constexpr std::size_t max_label_bytes = 200;
inline constexpr std::size_t max_ties = 10'000;
inline constexpr std::size_t max_table_bytes = 1'000'000'000;  ///< Of one file.
inline constexpr std::size_t max_table_columns = 1000;
inline constexpr std::size_t max_table_cells = 20'000'000;  ///< That all models use. Every rank holds them.

inline constexpr std::string_view decay_reason =
    "without decay reheating never ends, and above Gamma/m = 10 the inflaton is no particle whose decay a friction "
    "term could describe";

inline constexpr Parameter points{.key = "points",
                                  .help = "of a range or a sample",
                                  .min = 1,
                                  .max = max_points,
                                  .whole = true,
                                  .reason = "that is the limit on the size of a scan"};
inline constexpr Parameter seed{.key = "seed", .help = "of a sample", .min = 0, .max = 1e15, .whole = true};

inline constexpr Parameter k_over_kref{
    .key = "k_over_kref", .help = "k over aH at the end of inflation", .min = min_k_over_kref, .max = max_k_over_kref};
inline constexpr Parameter frequency_hz{.key = "frequency_hz", .help = "today's frequency", .min = 1e-40, .max = 1e40};
inline constexpr Parameter modes{.key = "modes",
                                 .help = "the size of each point's own grid",
                                 .fallback = 256,
                                 .min = 2,
                                 .max = max_modes,
                                 .whole = true};

inline constexpr Parameter tolerance{.key = "tolerance",
                                     .help = "the relative error of f and of the frequency",
                                     .fallback = Settings{}.tolerance,
                                     .min = 1e-6,
                                     .max = 1e-2,
                                     .reason = "the accuracy is tested over this range"};
inline constexpr Parameter work_budget{.key = "work_budget",
                                       .help = "the most CVODE steps of one integration",
                                       .fallback = Settings{}.work_budget,
                                       .min = 1,
                                       .max = 1e12};
inline constexpr Parameter modes_per_task{
    .key = "modes_per_task", .help = "the size of a block", .min = 1, .max = max_modes, .whole = true};

inline constexpr std::array<std::string_view, 2> solvers{"cvode", "propagator"};       ///< In the order of Solver.
inline constexpr std::array<std::string_view, 3> sides{"automatic", "left", "right"};  ///< Of FormulaChoices::Side.
inline constexpr std::array<std::string_view, 2> formulations{"metric", "palatini"};

}  // namespace gwscan::keys
