#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gwscan/core/exit_code.hpp"
#include "gwscan/paper/experiment.hpp"
#include "query/table.hpp"

namespace gwscan {

/// What a command declares of itself. Options arrive as text, so that one parser reads every number.
struct Option {
  enum class Kind : std::uint8_t { required, single, repeated, flag, one_or_more };
  std::string names;  ///< As "-o,--output", or a bare word for a positional. The last one is the key.
  std::string value;  ///< What --help calls the value.
  std::string help;
  Kind kind = Kind::single;
};

/// What the user typed, by the options' keys. All of these throw InputError.
class Arguments {
 public:
  using Lookup = std::function<std::vector<std::string>(const std::string& key)>;
  explicit Arguments(Lookup lookup) : lookup_(std::move(lookup)) {}

  [[nodiscard]] std::vector<std::string> all(const std::string& key) const { return lookup_(key); }
  [[nodiscard]] bool has(const std::string& key) const { return !all(key).empty(); }
  [[nodiscard]] std::string text(const std::string& key, const std::string& fallback = "") const;
  /// The values, each split at its commas.
  [[nodiscard]] std::vector<std::string> words(const std::string& key) const;
  [[nodiscard]] std::vector<double> numbers(const std::string& key) const;
  [[nodiscard]] double number(const std::string& key, double fallback) const;
  [[nodiscard]] double positive(const std::string& key, double fallback) const;
  [[nodiscard]] std::size_t count(const std::string& key, std::size_t fallback) const;
  /// The index of the word; the first if the option is absent.
  [[nodiscard]] std::size_t choice(const std::string& key, const std::vector<std::string>& words) const;
  [[nodiscard]] Format format(Format fallback = Format::table) const;

 private:
  Lookup lookup_;
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Option> options;
  ExitCode (*run)(const Arguments&);
};

// Options that several commands have.
Option config_option();
Option archive_option();
Option archives_option();
Option format_option();
Option where_option();
std::vector<Option> with_method_options(std::vector<Option> options);
Method read_method(const Arguments& arguments);

Command run_command();
Command resume_command();
Command check_command();
Command status_command();
Command query_command();
Command summary_command();
Command compare_command();
Command plot_command();
Command verify_command();
Command trace_command();
Command profile_command();
Command figures_command();
Command models_command();

}  // namespace gwscan
