#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gwscan/models/potential.hpp"

namespace gwscan {

/// What a formula needs beside V: which minimum, which side, and which formulation of gravity.
struct FormulaChoices {
  enum class Side : std::uint8_t { automatic, left, right };
  std::optional<double> minimum;  ///< Use the minimum nearest to this field.
  Side side = Side::automatic;
  bool subtract_vacuum = false;  ///< Take V at the minimum away.
  enum class Formulation : std::uint8_t { metric, palatini };
  Formulation formulation = Formulation::metric;
};

/// The K and F of L = F R/2 - K (d phi)^2/2 - V, as formulas in the potential's parameters. Empty stands for 1.
struct Couplings {
  std::string kinetic = {};
  std::string nonminimal = {};
};

struct Expression;

/// V as a formula in `phi`, `lambda`, `m` = sqrt(2 lambda) and named parameters, in reduced Planck units.
class Formula {
 public:
  /// Throws InputError. A parameter named `m` or `e` replaces the built-in meaning.
  Formula(std::string_view text, const std::vector<std::string>& parameters);
  /// The same, but the parameters named in `spare` need not occur in it.
  Formula(std::string_view text, const std::vector<std::string>& parameters, const std::vector<std::string>& spare);

  /// Whether it holds `lambda`, or the `m` that stands for sqrt(2 lambda).
  [[nodiscard]] bool uses_lambda() const;

  /// Takes one value for each parameter.
  [[nodiscard]] Inflaton inflaton(const std::vector<double>& values, const FormulaChoices& choices = {},
                                  const Couplings& couplings = {}) const;

  /// The functions that a formula may call, joined by commas.
  static std::string function_names();

 private:
  std::shared_ptr<const Expression> expression_;
  std::vector<std::string> parameters_;
};

}  // namespace gwscan
