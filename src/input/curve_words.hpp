#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

// What a column's name, a remark or a file's name means, in the spellings of papers and programs.

namespace gwscan {

enum class Subject : std::uint8_t {
  none,
  frequency,
  omega,
  strain,  ///< Of no stated kind.
  asd,
  psd,
  characteristic_strain,
};

constexpr bool is_quantity(Subject subject) { return subject >= Subject::omega; }
constexpr bool is_strain(Subject subject) { return subject >= Subject::strain; }

/// What the name of a column speaks of first.
Subject subject_of(std::string_view name);

/// The quantity in a title or a remark, but not one that the curve was only converted from.
Subject quantity_in_remark(std::string_view remark);

/// A kind of strain if the name holds asd, psd or strain, and otherwise none.
Subject quantity_in_file_name(std::string_view name);

bool mentions_h_squared(std::string_view name);

/// The h of a name such as "Omega [H0 = 67.4 km/s/Mpc]".
std::optional<double> hubble_constant_in(std::string_view name);

/// Whether the name is that of the total noise, or of the integrated curve, beside its parts.
bool names_the_whole(std::string_view name);

/// Whether the unit holds a power of ten, as in "ASD (1e-24/sqrt(Hz))".
bool has_scale(std::string_view name);

enum class Logarithm : std::uint8_t { none, ten, natural };
Logarithm logarithm_in(std::string_view name);

/// Throws InputError for a unit that is no frequency, or a multiple of one.
void refuse_foreign_unit(std::string_view name);

/// In Hz. Throws InputError for a unit that is unclear, or no frequency.
std::optional<double> unit_in_name(std::string_view name);

/// The same for a remark that declares the unit, as "frequencies in kHz" does and "f [kHz] = 120" does not.
std::optional<double> unit_in_remark(std::string_view remark);

}  // namespace gwscan
