#pragma once

#include <string>
#include <string_view>

namespace gwscan::syntax {

/// Stands on both sides of the name of a Greek letter, which may be a factor or a part of a longer name.
inline constexpr char letter_mark = '\x01';

/// Spells a formula in ASCII: raised signs become ^{...}, lowered ones and LaTeX's subscripts become a part of their
/// name, and what only sets the type goes. A character that it does not know stays as it is.
std::string plain_spelling(std::string_view formula);

}  // namespace gwscan::syntax
