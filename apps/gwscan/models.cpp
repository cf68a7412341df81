#include <fmt/format.h>
#include <fmt/ranges.h>

#include "command.hpp"
#include "gwscan/models/formula.hpp"
#include "gwscan/models/registry.hpp"
#include "scan/parameters.hpp"
#include "sources/source.hpp"

namespace gwscan {
namespace {

std::string line_of(const Key& key) {
  const Parameter& parameter = key.parameter;
  const std::string words = key.words.empty() ? "" : fmt::format(", or {}", fmt::join(key.words, ", "));
  const std::string fallback =
      key.default_word.empty() ? fmt::format("{:g}", parameter.fallback) : std::string(key.default_word);
  return fmt::format("    {}: {} ({:g} to {:g}{}{})\n", parameter.key, parameter.help, parameter.min, parameter.max,
                     words, key.fallback().given() ? "; default " + fallback : "");
}

ExitCode models(const Arguments& /*arguments*/) {
  std::string text;
  for (const ModelType& type : model_types()) {
    text += fmt::format("{}\n    V = {}\n", type.name, type.formula);
    for (const Parameter& parameter : type.parameters) text += line_of({parameter});
  }
  text += fmt::format(
      "formula\n    V = potential, in phi, lambda, m = sqrt(2 lambda), pi, e and your own parameters\n    functions: "
      "{}\n",
      Formula::function_names());
  text +=
      "    kinetic, nonminimal: the K and F of L = F R/2 - K (d phi)^2/2 - V, as formulas (default 1)\n"
      "    formulation: metric (default) or palatini, also for higgs\n";
  for (const auto& flag : formula_flags()) text += fmt::format("    {}: {}\n", flag.key, flag.help);
  text += "\nEvery model also takes these, and a label. Units: M_P = 1.\n";
  for (std::size_t i = quantities().size(); i-- > 0;) {
    for (const Key& key : model_keys()) text += key.quantity() == quantities()[i] ? line_of(key) : "";
  }
  text += "\nA whole scan takes these flags.\n";
  for (const auto& flag : scan_flags()) text += fmt::format("    {}: {}\n", flag.key, flag.help);
  text += "\nIts key sources takes all, or a list of these (default primordial).\n";
  for (const Source& source : sources()) text += fmt::format("    {}: {}\n", source.name, source.help);
  print(text);
  return ExitCode::finished;
}

}  // namespace

Command models_command() { return {"models", "List the models and their parameters", "gwscan models", {}, models}; }

}  // namespace gwscan
