#include <gwscan/spectrum/spectrum.hpp>
#include <iostream>

/// V = lambda phi^2 / (1 + phi^2), and its slope.
struct Plateau : gwscan::Potential {
  [[nodiscard]] gwscan::PotentialValue at(double phi) const override {
    return {phi * phi / (1 + phi * phi), 2 * phi / gwscan::square(1 + phi * phi)};
  }
};

int main() {
  gwscan::SpectrumSolver solver(gwscan::Inflaton::with_shape(std::make_shared<Plateau>()), {});
  for (const gwscan::Mode& mode : solver.modes({.lambda = 2e-11, .decay = {1e-10}})) {
    std::cout << mode.frequency_hz << ' ' << mode.omega_h2 << ' ' << name_of(mode.status) << '\n';
  }
}
