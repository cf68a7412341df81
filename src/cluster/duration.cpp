#include "cluster/duration.hpp"

#include <array>

#include "gwscan/core/error.hpp"
#include "gwscan/core/number.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/units.hpp"
#include "input/pattern.hpp"

namespace gwscan {

double parse_duration(std::string_view text) {
  const Pattern units(R"((?:([\d.]+) ?d)? ?(?:([\d.]+) ?h)? ?(?:([\d.]+) ?m(?:in)?)? ?(?:([\d.]+) ?s?)?)",
                      Pattern::Case::ignored);
  const Pattern clock(R"((?:(?:(\d+)-)?(\d+):)?(\d+):(\d+))");
  constexpr std::array<double, 4> seconds_in{86400, 3600, 60, 1};
  const std::string typed(trim(text).substr(0, 100));
  std::optional<Pattern::Match> match = units.match(typed);
  if (!match) match = clock.match(typed);
  double seconds = 0;
  const bool unclear = typed.find_first_of("dhmDHM") != std::string::npos && '0' <= typed.back() && typed.back() <= '9';
  if (!unclear && match) {
    for (std::size_t i = 0; i < seconds_in.size(); ++i) {
      const std::string& number = match->groups[i + 1];
      if (!number.empty()) seconds += seconds_in.at(i) * try_number(number).value_or(not_a_number);
    }
  }
  if (!(seconds > 0)) throw InputError(quote(text) + " is not a positive time, such as 90s, 30m, 1h30m or 01:30:00");
  return seconds;
}

}  // namespace gwscan
