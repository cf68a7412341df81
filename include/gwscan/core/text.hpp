#pragma once

#include <string>
#include <string_view>
#include <vector>

// Text is UTF-8, and nothing here looks at the locale.

namespace gwscan {

std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string replace_all(std::string text, std::string_view from, std::string_view to);

/// Lower case, with _ for hyphens and spaces: the form in which keys, models and columns are matched.
std::string normal_name(std::string_view name);

/// "; did you mean 'x'?" if one of `known` is close to `name`, and otherwise the list of them.
std::string suggestion(std::string_view name, const std::vector<std::string>& known);

/// The user's text in quotes, short and on one line, for a message.
std::string quote(std::string_view text);

/// `word` as a shell needs it.
std::string shell_word(std::string_view word);

/// The number of characters, as opposed to bytes.
std::size_t character_count(std::string_view text);

/// "1 point", "2 points".
std::string counted(std::size_t count, std::string_view noun);

/// "12.3 MB".
std::string byte_size(double bytes);

/// Writes one line to stderr.
void say(std::string_view message);
void warn(std::string_view message);

}  // namespace gwscan
