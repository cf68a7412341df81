#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/log_curve.hpp"

namespace gwscan {

/// What a file holds against the frequency: a sensitivity with or without h^2, or noise.
enum class Quantity : std::uint8_t { omega_h2, omega, asd, psd, characteristic_strain };

/// Throws InputError.
Quantity parse_quantity(std::string_view word);

/// A detector's curve, as its file gives it.
struct CurveFile {
  LogCurve values;  ///< Against the frequency in Hz.
  Quantity quantity;
  std::string reading;  ///< How the file was read, for the user to check.
  std::vector<std::string> warnings;
  double hubble_h;  ///< The one that its Omega assumes.
};

/// Reads a text file as docs/detectors.md describes. `stated` is what the user says that it holds. Throws InputError.
CurveFile read_curve(const std::string& path, std::optional<Quantity> stated);

}  // namespace gwscan
