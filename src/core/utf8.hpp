#pragma once

namespace gwscan {

/// Whether this byte of UTF-8 belongs to a character that an earlier one began.
inline bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) == 0x80U; }

}  // namespace gwscan
