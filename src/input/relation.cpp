#include "input/relation.hpp"

#include <array>
#include <utility>

namespace gwscan {

std::optional<Relation> Relation::in(std::string_view text) {
  using enum Sign;
  constexpr auto spellings = std::to_array<std::pair<std::string_view, Sign>>({{"==", equal},
                                                                               {"!=", unequal},
                                                                               {"<=", at_most},
                                                                               {">=", at_least},
                                                                               {"=", equal},
                                                                               {"<", less},
                                                                               {">", greater},
                                                                               {"≠", unequal},
                                                                               {"≤", at_most},
                                                                               {"≥", at_least}});
  for (std::size_t at = 0; at < text.size(); ++at) {
    for (const auto& [spelling, sign] : spellings) {
      if (text.substr(at).starts_with(spelling))
        return Relation{text.substr(0, at), sign, text.substr(at + spelling.size())};
    }
  }
  return std::nullopt;
}

}  // namespace gwscan
