#include "query/latex.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace gwscan {

std::string latex_text(std::string_view text) {
  constexpr auto spelt_out = std::to_array<std::pair<char, std::string_view>>({{'\\', "\\textbackslash{}"},
                                                                               {'~', "\\textasciitilde{}"},
                                                                               {'^', "\\textasciicircum{}"},
                                                                               {'<', "\\textless{}"},
                                                                               {'>', "\\textgreater{}"},
                                                                               {'|', "\\textbar{}"},
                                                                               {'[', "{[}"},
                                                                               {'*', "{*}"}});
  std::string result;
  for (const char c : text) {
    const auto* special = std::ranges::find(spelt_out, c, &std::pair<char, std::string_view>::first);
    if (std::string_view("&%$#_{}").find(c) != std::string_view::npos) result += '\\';
    result += special != spelt_out.end() ? special->second : std::string_view(&c, 1);
  }
  return result;
}

std::string latex_number(double number) {
  if (std::isnan(number)) return "--";
  if (std::isinf(number)) return number > 0 ? "$\\infty$" : "$-\\infty$";
  const bool count = number == std::floor(number) && std::abs(number) < 1e7 && std::fmod(number, 1e4) != 0;
  const std::string digits = count ? fmt::format("{:.0f}", number) : fmt::format("{:.4g}", number);
  const std::size_t e = digits.find('e');
  if (e == std::string::npos) return "$" + digits + "$";
  const std::string mantissa = digits.substr(0, e);
  return fmt::format("${}10^{{{}}}$", mantissa == "1" ? "" : mantissa + "\\times", std::stoi(digits.substr(e + 1)));
}

}  // namespace gwscan
