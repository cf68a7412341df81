#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "formula/builder.hpp"
#include "formula/expression.hpp"
#include "gwscan/core/error.hpp"
#include "gwscan/core/text.hpp"

// Recursive descent over
//   sum     = product {(+ | -) product}
//   product = factor {(* | /) factor | power}
//   factor  = (+ | -) factor | power
//   power   = atom [^ factor]
//   atom    = number | name | call | (sum) | |sum| | \frac atom atom | \sqrt [[sum]] atom
// Where papers and programs would read a formula differently, it is refused, with both readings spelt out.

namespace gwscan {
namespace syntax {
namespace {

using Kind = Token::Kind;
using Gap = Token::Gap;

constexpr std::size_t max_length = 4000;
constexpr int max_depth = 256;

class Parser {
 public:
  Parser(std::string_view text, std::span<const std::string> parameters)
      : parameters_(parameters), tokens_(tokens_of(text, parameters)), builder_(parameters.size()) {}

  /// Passes over `V =`, `V(phi) =` and `V[phi_] :=`.
  void skip_left_side() {
    const bool of_phi = peek(1).opens() && peek(3).closes() && peek(4).is("=") &&
                        (is_symbol(peek(2), Symbol::Kind::phi) || peek(2).text == "phi_");
    const std::string& name = peek().text;
    if (of_phi && (name == "V" || name == "U" || name.starts_with("V_"))) next_ += 5;
    if ((name == "V" || name == "U") && next_ == 0 && peek(1).is("=")) next_ += 2;
  }

  Expression run() {
    for (std::size_t i = 0; peek(i).kind != Kind::end; ++i) {
      if (peek(i).is("=") || peek(i).is(":")) throw InputError("give only the right-hand side of the equation");
    }
    const Part result = sum();
    if (peek().kind != Kind::end) unexpected();
    return builder_.finish(result);
  }

 private:
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }

  bool take(std::string_view sign) {
    if (!peek().is(sign)) return false;
    ++next_;
    return true;
  }

  [[nodiscard]] bool is_symbol(const Token& token, Symbol::Kind kind) const {
    const auto symbol = token.kind == Kind::name ? symbol_of(token) : std::nullopt;
    return symbol && symbol->kind == kind;
  }

  [[nodiscard]] std::optional<Symbol> symbol_of(const Token& token) const {
    if (token.module.empty()) return find_symbol(token.text, parameters_);
    if (token.text == "e" || token.text == "E") return Symbol{Symbol::Kind::e};
    return token.text == "pi" ? std::optional(Symbol{Symbol::Kind::pi}) : std::nullopt;
  }

  [[noreturn]] void unexpected() const {
    if (peek().is(",")) throw InputError("it holds a comma; write decimals with a point");
    const std::string place = next_ == 0 ? "at its start" : "after " + quote(tokens_[next_ - 1].text);
    if (peek().kind == Kind::end) throw InputError("a number, a name or a closing bracket is missing " + place);
    throw InputError(fmt::format("{} has no meaning {}; use numbers, names, + - * / ^ and pairs of brackets",
                                 quote(peek().text), place));
  }

  /// Reads one level further down.
  template <typename Read>
  Part nested(const Read& read) {
    if (++depth_ > max_depth) throw InputError(fmt::format("it is nested more than {} deep", max_depth));
    Part result = read();
    --depth_;
    return result;
  }

  Part sum() {
    Part result = product();
    while (peek().is("+") || peek().is("-")) {
      const char sign = tokens_[next_++].text[0];
      result = builder_.join(result, sign, product());
    }
    return result;
  }

  [[nodiscard]] bool factor_follows() const {
    const Token& token = peek();
    return token.kind == Kind::number || token.kind == Kind::name || token.opens() || token.is("\\frac") ||
           token.is("\\sqrt") || token.is("\\surd") || (token.is("|") && !in_bars_);
  }

  Part product() {
    const std::size_t start = next_;
    Part last = factor();
    Part result = last;
    std::string dividend;  // Not empty while `last` divides.
    while (peek().is("*") || peek().is("/") || factor_follows()) {
      const bool implicit = factor_follows();
      const char sign = implicit ? '*' : tokens_[next_++].text[0];
      const std::size_t first = next_;
      Part right = factor();
      if (implicit && is_symbol(tokens_[first], Symbol::Kind::planck_mass)) continue;  // It is 1 wherever it belongs.
      if (implicit) check_implicit_product(last, right, first);
      if (takes_in(last, implicit ? ' ' : sign, tokens_[first])) {
        two_readings(last.text + sign + right.text, last.head + sign + right.text + last.tail);
      }
      if (!dividend.empty() && sign == '*' && (implicit ? !is_coefficient(start, first) : is_power_of_ten(first))) {
        two_readings(fmt::format("({}/{})*{}", dividend, last.text, right.text),
                     fmt::format("{}/({}*{})", dividend, last.text, right.text));
      }
      dividend = sign == '/' ? result.text : "";
      result = builder_.join(result, sign, right);
      last = std::move(right);
    }
    return result;
  }

  /// Whether a reader could take the factor that starts with `token` into `last`. A space stands for no sign.
  static bool takes_in(const Part& last, char sign, const Token& token) {
    if (sign != ' ') return last.reach >= (sign == '/' ? Reach::factor_or_divisor : Reach::whole_product);
    if (last.reach == Reach::touching_name) return token.kind == Kind::name && token.gap == Gap::none;
    if (last.reach == Reach::whole_product && find_function(token.text) != nullptr) return false;  // sin φ cos φ
    return last.reach != Reach::nothing;
  }

  /// The 1/2 of 1/2 m^2 phi^2, at the start of a term of the whole formula.
  [[nodiscard]] bool is_coefficient(std::size_t start, std::size_t first) const {
    const Token& token = tokens_[first];
    return depth_ == 0 && first == start + 3 && tokens_[start].kind == Kind::number &&
           tokens_[start + 2].kind == Kind::number && token.gap == Gap::space &&
           (token.text == "m" || token.text == "lambda" || is_symbol(token, Symbol::Kind::phi));
  }

  /// The 10^{-3} of a/2×10^{-3}.
  [[nodiscard]] bool is_power_of_ten(std::size_t first) const {
    return tokens_[first - 2].kind == Kind::number && tokens_[first].text == "10" && tokens_[first + 1].is("^") &&
           tokens_[first + 2].is("{");
  }

  /// Refuses what looks like a product, but may be a power that lost its ^, a number, or a call.
  void check_implicit_product(const Part& left, const Part& right, std::size_t first) const {
    const Token& before = tokens_[first - 1];
    const Token& token = tokens_[first];
    if (token.kind == Kind::number) two_readings(left.text + "*" + right.text, left.text + "^" + right.text);
    const bool is_e = is_symbol(token, Symbol::Kind::e);
    if ((is_e && right.text == "e") || (is_symbol(before, Symbol::Kind::e) && left.text == "e")) {
      throw InputError("e stands beside a factor; write a number as 2e-3, a power as exp(-x), or a product with *");
    }
    if (is_e && before.kind == Kind::number && left.text == before.text && !exponent_has_phi_) {
      throw InputError(
          fmt::format("{0}{1} can be read in two ways; write {0}*{1}, or a number as 2e-3", left.text, right.text));
    }
    if (before.kind == Kind::name && left.text == before.text && token.opens() && tokens_[first + 2].closes()) {
      throw InputError(fmt::format("{} is no function; write {}*{} for a product", left.text, left.text, right.text));
    }
  }

  Part factor() {
    return nested([&] { return take("-") ? builder_.negated(factor()) : take("+") ? factor() : raised(); });
  }

  Part raised() {
    const Token& token = peek();
    const bool is_capital_e = is_symbol(token, Symbol::Kind::capital_e);
    Part result = atom();
    const int phis = builder_.phis();
    if (take("^")) {
      const std::size_t first = next_;
      const Part base = result;
      const Part exponent = factor();
      result = builder_.join(base, '^', exponent);
      result.head = fmt::format("{}^({}", base.text, exponent.text);
      result.reach =
          std::max(exponent.reach, reach_of_exponent(is_capital_e || is_symbol(token, Symbol::Kind::e), first));
    }
    exponent_has_phi_ = builder_.phis() > phis;
    if (is_capital_e && !exponent_has_phi_) {
      throw InputError("write e for Euler's number, or give E a value, as in parameters: {E: 1}");
    }
    return result;
  }

  [[nodiscard]] Reach reach_of_exponent(bool of_e, std::size_t first) const {
    if (tokens_[first].opens()) return Reach::nothing;
    const bool is_signed = tokens_[first].is("-") || tokens_[first].is("+");
    return of_e || (is_signed && tokens_[first + 1].kind != Kind::number) ? Reach::factor : Reach::touching_name;
  }

  Part atom() {
    const Token& token = peek();
    if (token.opens()) return brackets();
    if (token.kind == Kind::number) return builder_.number(token.value, tokens_[next_++].text);
    if (token.kind == Kind::name) return named(tokens_[next_++]);
    if (take("\\frac")) return fraction();
    if (take("\\sqrt")) return root();
    if (take("\\surd")) return call(*find_function("sqrt"), token);
    if (!take("|")) unexpected();
    const bool outer = std::exchange(in_bars_, true);
    const Part inside = sum();
    if (!take("|")) unexpected();
    in_bars_ = outer;
    return builder_.call(*find_function("abs"), inside);
  }

  Part nested_atom() {
    return nested([&] { return atom(); });
  }

  /// What stands in brackets, parted by commas. Round and square ones are alike.
  std::vector<Part> list() {
    const bool braces = tokens_[next_++].is("{");
    const bool outer = std::exchange(in_bars_, false);
    std::vector<Part> parts{sum()};
    if (take("\\over")) parts[0] = builder_.join(enclosed(parts[0]), '/', enclosed(sum()));
    while (take(",")) parts.push_back(sum());
    if (!peek().closes() || peek().is("}") != braces) unexpected();
    ++next_;
    in_bars_ = outer;
    return parts;
  }

  Part brackets() { return enclosed(only(list())); }

  Part fraction() {
    const Part top = nested_atom();
    return enclosed(builder_.join(top, '/', nested_atom()));
  }

  Part root() {
    if (!peek().is("[")) return builder_.call(*find_function("sqrt"), peek().opens() ? only(list()) : nested_atom());
    const Part exponent = enclosed(builder_.join(builder_.number(1, "1"), '/', brackets()));
    if (!peek().is("{")) throw InputError("write sqrt(x) for a square root, or \\sqrt[n]{x} for another");
    return enclosed(builder_.join(brackets(), '^', exponent));
  }

  Part named(const Token& token) {
    const auto symbol = symbol_of(token);
    const Function* function = find_function(token.text);
    if (function != nullptr && (!symbol || peek().opens())) return call(*function, token);
    if (is_symbol(token, Symbol::Kind::phi)) {
      if (!field_.empty() && field_ != token.text) throw InputError("it has two fields, phi and varphi; use one");
      field_ = token.text;
    }
    if (symbol) return builder_.symbol(*symbol, token.text);
    throw InputError(fmt::format("{} is not phi, lambda or one of its parameters; {}", quote(token.module + token.text),
                                 remedy_for(token.text, parameters_, peek().opens())));
  }

  /// The 2 of sin^2(x).
  std::optional<Part> exponent_of(const Function& function) {
    if (!take("^")) return std::nullopt;
    const int phis = builder_.phis();
    const bool negative = take("-");
    Part exponent = nested_atom();
    if (negative) exponent = builder_.negated(exponent);
    if (function.operation == Operation::exp || builder_.phis() > phis) {
      throw InputError(fmt::format("{0} takes its argument in brackets; write {0}(x), with no ^", function.name));
    }
    if (exponent.text == "-1" || exponent.text == "(-1)") {
      throw InputError(fmt::format("{0}^-1 can be read in two ways; write 1/{0}(x), or name the inverse, as in asin(x)",
                                   function.name));
    }
    return exponent;
  }

  Part call(const Function& function, const Token& name) {
    const std::optional<Part> exponent = exponent_of(function);
    const Token& bracket = peek();
    const bool bare = !peek().opens();
    if (bare && !factor_follows()) {
      throw InputError(fmt::format("{0} needs an argument; write {0}(x)", function.name));
    }
    const std::vector<Part> arguments = bare ? std::vector{factor()} : list();
    Part result = builder_.call(function, arguments, name, bracket);
    if (bracket.is("{") && peek().is("^") && !arguments[0].text.ends_with(')')) {  // A reader sees no braces.
      two_readings(result.text + "^n", fmt::format("{}({}^n)", function.name, arguments[0].text));
    }
    if (exponent) result = builder_.join(result, '^', *exponent);
    if (!bare) return result;
    return {result.step, result.text, name.is("\\surd") ? Reach::factor_or_divisor : Reach::whole_product,
            fmt::format("{}({}", function.name, arguments[0].text), exponent ? ")^" + exponent->text : ")"};
  }

  std::span<const std::string> parameters_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  Builder builder_;
  std::string field_;  ///< As it is spelt.
  int depth_ = 0;
  bool in_bars_ = false;           ///< Whether the next | closes.
  bool exponent_has_phi_ = false;  ///< Of the power that was read last.
};

Expression parse(std::string_view text, const std::vector<std::string>& parameters, std::string_view noun) {
  if (text.size() > max_length) throw InputError(fmt::format("the {} is longer than {} characters", noun, max_length));
  std::ranges::for_each(parameters, check_parameter_name);
  try {
    Parser parser(text, parameters);
    if (noun == "potential") parser.skip_left_side();
    return parser.run();
  } catch (const InputError& error) {
    // Within double quotes, YAML makes control characters of the \t in \tanh and the \f in \frac.
    const bool escaped = text.find_first_of("\a\b\t\v\f\r\x1b") != std::string_view::npos;
    throw InputError(fmt::format("cannot read the {} {}: {}{}", noun, quote(text), error.what(),
                                 escaped ? ". In YAML, put LaTeX in single quotes" : ""));
  }
}

}  // namespace
}  // namespace syntax

Expression parse_expression(std::string_view text, const std::vector<std::string>& parameters) {
  Expression expression = syntax::parse(text, parameters, "potential");
  if (!expression.uses.phi) throw InputError("the potential does not depend on phi");
  return expression;
}

Expression parse_coupling(std::string_view text, const std::vector<std::string>& parameters) {
  return syntax::parse(text, parameters, "coupling");
}

Expression parse_tie(std::string_view text, const std::vector<std::string>& parameters) {
  Expression expression = syntax::parse(text, parameters, "formula");
  if (expression.uses.phi) {
    throw InputError(fmt::format("the formula {} cannot depend on phi; use lambda, m and parameters", quote(text)));
  }
  return expression;
}

}  // namespace gwscan
