#include "archive/format_1.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "archive/inputs.hpp"
#include "archive/provenance.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan::format_1 {
namespace {

// In the order of the checksums, where a point's parameters come first.
constexpr std::string_view point_keys =
    "spectator_mass_over_m read_off_gamma_t lambda gamma_over_m gamma gamma_gev g_star k_ref frequency_ref_hz "
    "phi_minimum phi_end inflaton_mass_gev inflaton_leftover t_reheat_gev below_bbn n_star a_s n_s r friction_ratio "
    "delta_neff";
constexpr std::string_view mode_keys = "k_over_kref frequency_hz f omega_h2 wronskian hubble_exit_gev";

std::vector<Contents::Column> only(const std::vector<Contents::Column>& columns, std::string_view keys) {
  const auto is_parameter = [](const Contents::Column& column) { return column.role == Contents::Role::parameter; };
  std::vector<Contents::Column> kept;
  std::ranges::copy_if(columns, std::back_inserter(kept), is_parameter);
  for (const std::string_view key : split(keys, ' ')) {
    std::ranges::copy_if(columns, std::back_inserter(kept),
                         [&](const Contents::Column& column) { return column.key == key && !is_parameter(column); });
  }
  return kept;
}

/// Numbers too large for a double were never stored, so any that is out of range is too small.
std::string with_underflow_as_zero(std::string_view formula) {
  const auto is_in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  std::string result;
  for (const char* at = formula.begin(); at != formula.end();) {
    const char* end = std::find_if_not(at, formula.end(), is_in_name);  // The 1 in a1e-400 starts no number.
    bool underflows = false;
    if (std::string_view("0123456789.").find(*at) != std::string_view::npos) {
      double value = 0;
      const std::from_chars_result number = std::from_chars(at, formula.end(), value);
      end = number.ptr;
      underflows = number.ec == std::errc::result_out_of_range;
    }
    if (end == at) ++end;  // A sign or a space.
    result += underflows ? "0" : std::string_view(at, end);
    at = end;
  }
  return result;
}

}  // namespace

std::string respelt(const std::string& config) {
  std::string result;
  for (const std::string_view typed : split(config, '\n')) {
    std::string line(typed);
    if (trim(typed).starts_with("potential:")) {
      for (const auto& [sign, plain] : {std::pair("×", "*"), {"²", "^2"}, {"³", "^3"}, {"⁴", "^4"}})
        line = replace_all(line, sign, plain);
      line = with_underflow_as_zero(line);
    }
    result += line + "\n";
  }
  return result;
}

bool is_outdated(const Point& point, Settings settings, const Observables& stored, std::span<const Mode> modes) {
  constexpr double same = 0.03;  // Far above any tolerance, and far below what a wrong start did.
  if (point.model->potential.empty()) return false;
  settings.solver = Solver::propagator;
  const Observables now = SpectrumSolver(point.inflaton(), {}, settings).observables(point.physics());
  const auto differs = [](double a, double b) { return std::abs(a / b - 1) > same; };
  if (stored.status != Status::pending &&
      (stored.status != now.status || differs(stored.lambda, now.lambda) || differs(stored.r, now.r)))
    return true;
  return std::ranges::any_of(modes, [&](const Mode& mode) {
    if (mode.status == Status::pending) return false;
    if (!is_signal(mode.status))
      return std::isnan(mode.frequency_hz * mode.k_over_kref) && stored.status == Status::pending &&
             mode.status != now.status;
    return std::isnan(now.k_ref) || differs(mode.frequency_hz / mode.k_over_kref, now.frequency_ref_hz);
  });
}

Description describe(hid_t file, const Scan& scan) {
  Contents contents = contents_of(scan);
  contents.point_columns = only(contents.point_columns, point_keys);
  contents.mode_columns = only(contents.mode_columns, mode_keys);
  contents.curves.clear();
  return {Schema(std::move(contents)), Checksums(stored_config_checksum(file))};
}

void read_inputs(const Scan& scan, const Schema& schema, std::size_t first, std::span<PointRow> rows) {
  for (PointRow& row : rows) {
    row = schema.row(scan, first++);
    row.origin = from_format_1;
  }
}

}  // namespace gwscan::format_1
