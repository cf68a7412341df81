#include "formula/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "formula/spelling.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"

namespace gwscan {
namespace syntax {
namespace {

using enum Operation;

constexpr std::size_t max_name_length = 40;
constexpr std::string_view digits = "0123456789";
constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// No parameter may have one of these names.
constexpr auto functions = std::to_array<Function>({
    {"pow", power},   {"abs", abs},     {"sqrt", sqrt},   {"exp", exp},     {"expm1", expm1},
    {"log", log},     {"ln", log},      {"log1p", log1p}, {"log10", log10}, {"log2", log2},
    {"sin", sin},     {"cos", cos},     {"tan", tan},     {"sinh", sinh},   {"cosh", cosh},
    {"tanh", tanh},   {"sech", sech},   {"asin", asin},   {"acos", acos},   {"atan", atan},
    {"arctan", atan}, {"asinh", asinh}, {"acosh", acosh}, {"atanh", atanh}, {"erf", erf},
});

constexpr auto reciprocal = Function::Form::reciprocal;

/// A parameter may have one of these.
constexpr auto other_functions = std::to_array<Function>({
    {"sec", cos, reciprocal},   {"csc", sin, reciprocal},
    {"cot", tan, reciprocal},   {"csch", sinh, reciprocal},
    {"coth", tanh, reciprocal}, {"square", multiply, Function::Form::squared},
    {"power", power},           {"fabs", abs},
    {"absolute", abs},          {"log_e", log},
    {"log_10", log10},          {"log_2", log2},
    {"arcsin", asin},           {"arccos", acos},
    {"arcsinh", asinh},         {"arccosh", acosh},
    {"arctanh", atanh},         {"arsinh", asinh},
    {"arcosh", acosh},          {"artanh", atanh},
});

constexpr auto symbols = std::to_array<std::pair<std::string_view, Symbol::Kind>>({
    {"phi", Symbol::Kind::phi},
    {"varphi", Symbol::Kind::phi},
    {"lambda", Symbol::Kind::lambda},
    {"m", Symbol::Kind::m},
    {"pi", Symbol::Kind::pi},
    {"Pi", Symbol::Kind::pi},
    {"e", Symbol::Kind::e},
    {"E", Symbol::Kind::capital_e},
});

/// Names that papers use without defining them, and what to type instead.
constexpr auto remedies = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"G G_N", "write 1/(8*pi), in brackets, for Newton's constant"},
    {"kappa", "write 1 for 1/M_P"},
    {"m_phi", "write m for sqrt(2*lambda)"},
    {"GeV", "write (1/2.435323e18) for a GeV in reduced Planck units"},
    {"bar overline hat tilde widetilde", "write the name without its accent"},
    {"dots cdots ldots", "write out the terms that count"},
});

std::string without_underscores(std::string_view name) { return replace_all(std::string(name), "_", ""); }

bool names_planck_mass(std::string_view name) {
  const std::string plain = without_underscores(normal_name(name));
  return !name.ends_with('_') && (plain == "mp" || plain == "mpl" || plain == "mplanck");
}

/// The one parameter that differs from `name` by underscores alone, as V0 does from V_0.
std::optional<Symbol> similar_parameter(std::string_view name, std::span<const std::string> parameters) {
  const std::string plain = without_underscores(name == "varepsilon" ? "epsilon" : name);
  const auto similar = [&](const std::string& parameter) { return without_underscores(parameter) == plain; };
  if (name.ends_with('_') || std::ranges::count_if(parameters, similar) != 1) return std::nullopt;
  return Symbol{.parameter = static_cast<std::size_t>(std::ranges::find_if(parameters, similar) - parameters.begin())};
}

/// `name` as a product of known names, or nothing.
std::string as_product(std::string_view name, std::span<const std::string> parameters) {
  if (name.size() > max_name_length) return "";
  std::vector<std::string> from(name.size());  // The product that the rest of the name spells.
  for (std::size_t start = name.size(); start-- > 0;) {
    for (std::size_t end = start + 1; end <= name.size(); ++end) {
      const std::string factor(name.substr(start, end - start));
      const bool known = find_symbol(factor, parameters).has_value();
      if (end == name.size() && (known || find_function(factor) != nullptr)) from[start] = factor;
      if (end < name.size() && known && !from[end].empty()) from[start] = factor + "*" + from[end];
    }
  }
  return from[0];
}

}  // namespace

const Function* find_function(std::string_view name) {
  const std::string plain = normal_name(name);
  for (const std::span<const Function> table : {std::span<const Function>(functions), {other_functions}}) {
    if (const auto found = std::ranges::find(table, plain, &Function::name); found != table.end()) return &*found;
  }
  return nullptr;
}

std::optional<Symbol> find_symbol(std::string_view name, std::span<const std::string> parameters) {
  if (const auto found = std::ranges::find(parameters, name); found != parameters.end()) {
    return Symbol{.parameter = static_cast<std::size_t>(found - parameters.begin())};
  }
  for (const auto& [known, kind] : symbols) {
    if (name == known) return Symbol{kind};
  }
  if (const auto similar = similar_parameter(name, parameters)) return similar;
  // Beside a parameter such as Mpl, another spelling could be either.
  if (name.starts_with('M') && names_planck_mass(name) && std::ranges::none_of(parameters, names_planck_mass)) {
    return Symbol{Symbol::Kind::planck_mass};
  }
  return std::nullopt;
}

void check_parameter_name(const std::string& name) {
  const auto valid = [](const std::string& text) {
    return !text.empty() && text.size() <= max_name_length && letters.find(text[0]) != std::string::npos &&
           text.find_first_not_of(fmt::format("{}{}_", letters, digits)) == std::string::npos;
  };
  if (!valid(name)) {
    std::string plain = plain_spelling(name.substr(0, 4 * max_name_length));
    std::erase_if(plain, [](char c) { return c == letter_mark || c == '\\' || c == ' '; });
    throw InputError(fmt::format("{} cannot name a parameter; use up to 40 letters, digits and _{}", quote(name),
                                 valid(plain) ? fmt::format(", as in {}", plain) : ""));
  }
  if (name == "phi" || name == "lambda" || name == "pi" ||
      std::ranges::find(functions, name, &Function::name) != functions.end()) {
    throw InputError(fmt::format("'{}' cannot name a parameter, since it has a meaning in formulas", name));
  }
}

std::string remedy_for(const std::string& name, std::span<const std::string> parameters, bool called) {
  const std::string list = fmt::format("give it a value, as in parameters: {{{}: 1}}", name.substr(0, max_name_length));
  for (const std::string& parameter : parameters) {
    if (!name.ends_with('_') && without_underscores(normal_name(parameter)) == without_underscores(normal_name(name))) {
      return fmt::format("write {}, as the parameter is spelt, or {}", parameter, list);
    }
  }
  if (names_planck_mass(name)) {
    return "write 1 for the reduced Planck mass, or sqrt(8*pi) for the Planck mass of 1.22e19 GeV";
  }
  for (const auto& [names, remedy] : remedies) {
    if (std::ranges::count(split(names, ' '), name) > 0) return fmt::format("{}, or {}", remedy, list);
  }
  if (name.starts_with("log_")) return "write log(x)/log(b) for the base b";
  const std::size_t stem = name.find_last_not_of(digits) + 1;
  if (stem < name.size() && name[stem] != '0' && find_symbol(name.substr(0, stem), parameters)) {
    return fmt::format("write {}^{} for a power, or {}", name.substr(0, stem), name.substr(stem), list);
  }
  if (stem < name.size() && find_function(name.substr(0, stem)) != nullptr) {
    return fmt::format("write {0}(x)^{1} or {0}({1})", name.substr(0, stem), name.substr(stem));
  }
  if (const std::string product = as_product(name, parameters); !product.empty()) {
    return fmt::format("write {} for a product, or {}", product, list);
  }
  return fmt::format("write lambda if it is the amplitude, or phi if it is the field; or {}{}", list,
                     called ? ". The functions are " + expression_functions() : "");
}

}  // namespace syntax

std::string expression_functions() {
  std::string names;
  for (const syntax::Function& function : syntax::functions) names += fmt::format(", {}", function.name);
  for (const syntax::Function& function : syntax::other_functions) {
    if (function.form == syntax::reciprocal) names += fmt::format(", {}", function.name);
  }
  return names.substr(2);
}

}  // namespace gwscan
