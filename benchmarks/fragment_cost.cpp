// Prints what the check of fragmentation costs, as a share of the rest of a real point.

#include <fmt/format.h>

#include <array>
#include <ctime>

#include "fragments/fragmentation.hpp"
#include "gwscan/models/registry.hpp"
#include "gwscan/spectrum/spectrum.hpp"

namespace {

using namespace gwscan;

/// The least CPU time of some turns, so that tables which are made once do not count.
double seconds_of(const std::function<void()>& work) {
  double least = infinity;
  for (int turn = 0; turn < 7; ++turn) {
    const std::clock_t start = std::clock();
    work();
    least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return least;
}

void print_row(const char* name, double n) {
  const std::shared_ptr<const Potential> shape = find_model_type(name)->make(std::array{n, 1.0});
  const Physics physics{.decay = {100, Decay::Unit::t_reheat_gev}, .decay_power = {(n - 1) / (2 * n)}};
  Observables found;
  const double point = seconds_of([&] {
    SpectrumSolver solver(Inflaton::with_shape(shape), {}, {.solver = Solver::propagator});
    found = solver.observables(physics);
    solver.modes(physics);
  });
  const Background background =
      solve_background(*shape, {.gamma = found.gamma_over_m, .decay_power = found.decay_power, .collocation = true},
                       Precision::for_tolerance(1e-4), {});
  const double check = seconds_of([&] { const FragmentGrowth growth(background, found.lambda, {}); });
  fmt::print("| `{}`, n = {} | {:.3f} ms | {:.1f}% |\n", name, n, 1e3 * check, 100 * check / (point - check));
}

}  // namespace

int main() {
  fmt::print("\n| At 100 GeV | The check of fragmentation | It adds |\n|---|---|---|\n");
  print_row("starobinsky", 1);
  for (const double n : {2, 3, 4, 5}) print_row("t_model", n);
}
