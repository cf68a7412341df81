#include "input/chain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "gwscan/core/error.hpp"
#include "gwscan/core/number.hpp"
#include "gwscan/core/text.hpp"
#include "gwscan/core/text_file.hpp"
#include "input/nowhere.hpp"
#include "input/pattern.hpp"
#include "input/text_heading.hpp"

namespace gwscan {
namespace {

constexpr std::size_t max_side_file_bytes = 1'000'000;

bool is_there(const std::string& path) {
  std::error_code absent;
  return std::filesystem::exists(path, absent);
}

/// Without blank lines and comments.
std::vector<std::string> lines_in(const std::string& path) {
  std::vector<std::string> lines;
  const std::string text = with_plain_spaces(read_text_file(path, max_side_file_bytes));
  for (const std::string_view line : split(text, '\n')) {
    if (kind_of(line) == LineKind::content) lines.emplace_back(trim(line));
  }
  return lines;
}

/// The first line is a comment of names, where parameters are section--name. The sampler's settings follow.
std::optional<ChainLayout> cosmosis(std::span<const TextLine> head) {
  static const Pattern qualified(R"(\w+--\w\S*)");
  if (head.empty() || kind_of(head[0].text) != LineKind::comment) return std::nullopt;
  const Cells cells = split_cells(remark_of(head[0].text), Separator::blanks);
  if (cells.empty() || !qualified.match(std::string(cells[0].substr(0, 200)))) return std::nullopt;
  ChainLayout layout{"CosmoSIS", {}};
  for (const std::string_view cell : cells)
    layout.names.emplace_back(cell.substr(cell.find("--") == nowhere ? 0 : cell.find("--") + 2));
  return layout;
}

/// Below the names stand a row of LaTeX labels, if it has any, and a row that names the weights.
std::optional<ChainLayout> anesthetic(std::span<const TextLine> head) {
  if (head.size() < 2 || head.size() > 3) return std::nullopt;
  const Cells names = split_cells(head[0].text, Separator::comma);
  const Cells index = split_cells(head.back().text, Separator::comma);
  if (names.size() < 3 || !names[1].empty() || filled_count(index) != 2 || index[1] != "weights") return std::nullopt;
  ChainLayout layout{"anesthetic", {names.begin(), names.end()}};
  layout.names[0] = "";
  layout.names[1] = "weights";
  return layout;
}

/// A sampler that keeps the names in ROOT.paramnames, one a line, each with its LaTeX.
struct NamedElsewhere {
  std::string_view program;
  std::string_view ending;  ///< Of the chain's name, after ROOT.
  std::vector<std::string> before;
  std::vector<std::string> after = {};
  bool is_posterior = true;
};

/// The first that fits counts.
const std::vector<NamedElsewhere>& samplers() {
  static const std::vector<NamedElsewhere> all{
      {"MontePython", R"(_\d+\.txt)", {"weight", "minusloglike"}},
      {"MultiNest", R"(post_equal_weights\.dat)", {}, {"loglike", "node"}},
      {"MultiNest", R"(phys_live\.points)", {}, {"loglike", "node"}, false},
      {"PolyChord", R"(_equal_weights\.txt)", {"weight", "minus2loglike"}},
      {"PolyChord", R"(_(?:dead|phys_live)-birth\.txt)", {}, {"loglike", "loglike_birth"}, false},
      {"GetDist", R"(\.[^.]*|)", {"weight", "minuslogpost"}},
      {"GetDist", R"([_.]\d+(?:\.[^.]*)?)", {"weight", "minuslogpost"}},
  };
  return all;
}

/// MontePython writes each parameter in units of a scale, which log.param gives and the parameter's LaTeX only shows.
double scale_of(const std::string& name, std::string_view latex, const std::vector<std::string>& log) {
  static const Pattern entry(R"(data\.parameters\[['"](.*)['"]\] *= *\[(?:[^,]*,){4} *([^,]*?) *,.*)");
  static const Pattern power(R"(^\s*10\^\{?[-+]?\d)");
  for (const std::string& line : log) {
    const auto found = entry.match(line.substr(0, 1000));
    if (found && found->groups[1] == name) return parse_number(found->groups[2]);
  }
  if (power.find(std::string(latex.substr(0, 100))))
    throw InputError(
        fmt::format("MontePython has written {} with a scale; put the run's log.param beside the chain", name));
  return 1;
}

ChainLayout read_names(const NamedElsewhere& sampler, const std::filesystem::path& names_file, std::size_t columns) {
  const bool scaled = sampler.program == "MontePython";
  const std::string log_file = names_file.parent_path() / "log.param";
  const std::vector<std::string> log = scaled && is_there(log_file) ? lines_in(log_file) : std::vector<std::string>();
  ChainLayout layout{std::string(sampler.program), sampler.before, std::vector<double>(sampler.before.size(), 1),
                     sampler.is_posterior};
  const std::vector<std::string> lines = lines_in(names_file);
  for (const std::string& line : lines) {
    std::string name = line.substr(0, line.find_first_of(" \t*"));  // A star marks a derived parameter.
    layout.scales.push_back(scaled ? scale_of(name, std::string_view(line).substr(name.size()), log) : 1);
    std::erase_if(name, [](char c) { return c == '^' || c == '{' || c == '}'; });  // So a formula can use ln10^{10}A_s.
    layout.names.push_back(std::move(name));
  }
  if (columns < layout.names.size() || columns > layout.names.size() + sampler.after.size()) {
    throw InputError(
        fmt::format("{} names {}, but the chain has {}, of which {} uses {} for its own values, such as the weight",
                    names_file.string(), counted(lines.size(), "parameter"), counted(columns, "column"),
                    sampler.program, sampler.before.size() + sampler.after.size()));
  }
  layout.names.insert(layout.names.end(), sampler.after.begin(), sampler.after.end());
  layout.names.resize(columns);
  layout.scales.resize(columns, 1);
  return layout;
}

/// A heading in the chain itself counts first, but for MontePython's, which glues the scales to the names.
std::optional<ChainLayout> named_elsewhere(const std::filesystem::path& path, std::size_t columns, bool has_heading) {
  for (const NamedElsewhere& sampler : samplers()) {
    const auto found = Pattern(fmt::format("(.*?)(?:{})", sampler.ending)).match(path.filename());
    if (!found) continue;
    const std::string root = path.parent_path() / found->groups[1];
    if (sampler.program == "MontePython" ? !root.ends_with('_') : has_heading) continue;
    for (const std::string& stem : {root, root.substr(0, root.find_last_not_of("_-.") + 1)}) {
      if (is_there(stem + ".paramnames")) return read_names(sampler, stem + ".paramnames", columns);
    }
  }
  return std::nullopt;
}

TableForm with_marks(TableForm form, ChainLayout& layout) {
  form.marked_heading = [&layout](std::span<const TextLine> head) {
    for (const auto reader : {cosmosis, anesthetic}) layout = reader(head).value_or(layout);
    return layout.names;
  };
  return form;
}

}  // namespace

double Chain::number(const Cells& cells, std::size_t row, std::size_t column) const {
  if (cells[column].empty())
    throw InputError(fmt::format("{}: {} has no value", text.place(row), layout.names[column]));
  return text.number(cells[column], row) * (layout.scales.empty() ? 1 : layout.scales[column]);
}

Chain::Chain(const std::filesystem::path& path, const TableForm& form) : text(path.string(), with_marks(form, layout)) {
  if (text.rows() == 0) throw InputError(path.string() + " has no rows of numbers");
  if (!layout.program.empty()) return;
  layout = named_elsewhere(path, text.columns(), std::ranges::any_of(text.heading(), form.is_name))
               .value_or(ChainLayout{"", text.heading()});
  if (layout.names.empty()) {
    throw InputError(path.string() +
                     " has no heading. Name its columns in a first line; a sampler's chain needs its .paramnames file "
                     "beside it");
  }
}

}  // namespace gwscan
