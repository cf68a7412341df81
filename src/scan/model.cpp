#include "scan/model.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "formula/expression.hpp"
#include "gwscan/models/registry.hpp"
#include "scan/parameters.hpp"
#include "scan/sample.hpp"
#include "scan/table.hpp"

namespace gwscan {
namespace {

/// The point sets that multiply to a model's points, the slowest first.
class Factors {
 public:
  static constexpr std::size_t count = 3;

  explicit Factors(const Model& model)
      : product_(model.axes), sets_{model.table.get(), model.sample.get(), &product_} {}
  Factors(const Factors&) = delete;
  Factors& operator=(const Factors&) = delete;

  /// Null for one that the model lacks.
  const PointSet* operator[](std::size_t factor) const { return sets_.at(factor); }
  [[nodiscard]] std::size_t size(std::size_t factor) const {
    return sets_.at(factor) != nullptr ? sets_.at(factor)->size() : 1;
  }

  /// A point's number in each.
  [[nodiscard]] std::array<std::size_t, count> split(std::size_t index) const {
    std::array<std::size_t, count> parts{};
    for (std::size_t factor = count; factor-- > 0; index /= size(factor)) parts.at(factor) = index % size(factor);
    return parts;
  }

 private:
  Product product_;
  std::array<const PointSet*, count> sets_;
};

/// Gives a tied decay its number, if that is known before the point is solved, and is within the key's bounds.
void work_out_tie(Point& point) {
  const Model& model = *point.model;
  const std::size_t place = model.position("decay");
  const auto tie = model.ties.find(point.values[place].word);
  if (tie == model.ties.end()) return;
  const Expression& formula = *tie->second;
  const std::optional<double> lambda = point.values[model.position("lambda")].if_number();
  if (!lambda && (formula.uses.lambda || formula.uses.m)) return;
  const double number = evaluate_tie(formula, point.parameters(), lambda.value_or(1));
  const Parameter& bounds = model.axes[place].record->parameter;
  if (bounds.min <= number && number <= bounds.max) point.values[place].number = number;
}

}  // namespace

std::vector<std::string> names_of(std::span<const Axis> axes) {
  std::vector<std::string> names;
  for (const Axis& axis : axes) names.push_back(axis.key);
  return names;
}

std::vector<double> Point::parameters() const {
  std::vector<double> numbers(model->parameters().size());
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = values[i].number;
  return numbers;
}

Inflaton Point::inflaton() const {
  const std::vector<double> numbers = parameters();
  if (const ModelType* type = find_model_type(model->name)) {
    const std::span own = std::span(numbers).first(type->parameters.size());
    return type->make_coupled != nullptr ? type->make_coupled(own, model->choices.formulation)
                                         : Inflaton::with_shape(type->make(own));
  }
  const std::vector<std::string> names = names_of(model->parameters());
  return Formula(model->potential, names, names).inflaton(numbers, model->choices, model->couplings);
}

Physics Point::physics() const {
  Physics result{};
  for (std::size_t i = model->parameters().size(); i < values.size(); ++i) {
    const Key& key = *model->axes[i].record;
    const Value& value = values[i];
    if (value.if_number()) {
      key.apply(result, {value.number});
    } else if (model->axes[i].is_formula(value.word)) {
      key.apply(result, {1});
      result.decay.tie = std::make_shared<const std::function<double(double)>>(
          [formula = model->ties.find(value.word)->second, numbers = parameters()](double lambda) {
            return evaluate_tie(*formula, numbers, lambda);
          });
    } else if (value.given()) {
      key.apply(result, value);
    }
  }
  return result;
}

Point Point::with_solution(double value) const {
  Point result = *this;
  result.values[static_cast<std::size_t>(model->solved_axis() - model->axes.data())] = {value};
  return result;
}

const Axis* Model::solved_axis() const {
  const auto found = std::ranges::find(axes, Axis::Source::solved, &Axis::source);
  return found != axes.end() ? &*found : nullptr;
}

std::span<const Axis> Model::parameters() const { return std::span(axes).first(axes.size() - quantities().size()); }

std::size_t Model::position(std::string_view quantity) const {
  for (std::size_t i = axes.size(); i-- > parameters().size();) {
    if (axes[i].record->quantity() == quantity) return i;
  }
  throw std::logic_error("no axis gives " + std::string(quantity));
}

std::size_t Model::point_count() const {
  const Factors factors(*this);
  return factors.size(0) * factors.size(1) * factors.size(2);
}

Point Model::point(std::size_t index) const {
  Point result{this, std::vector<Value>(axes.size()), index};
  const Factors factors(*this);
  const auto parts = factors.split(index);
  for (std::size_t i = 0; i < Factors::count; ++i) {
    if (factors[i] != nullptr) factors[i]->place(parts.at(i), result.values);
  }
  if (const Axis* solved = solved_axis()) {
    result.values[static_cast<std::size_t>(solved - axes.data())] = {solved->terms[0].from};
  } else if (!ties.empty()) {
    work_out_tie(result);
  }
  return result;
}

std::optional<std::size_t> Model::index_of(const Point& point) const {
  const Factors factors(*this);
  const auto guesses = Factors(*point.model).split(point.index);
  std::size_t index = 0;
  for (std::size_t i = 0; i < Factors::count; ++i) {
    if (factors[i] == nullptr) continue;
    const std::optional<std::size_t> part = factors[i]->index_of(point.values, guesses.at(i));
    if (!part) return std::nullopt;
    index = index * factors.size(i) + *part;
  }
  return index;
}

std::size_t Model::family_size() const {
  if (axis("decay").key != "gamma_over_m" || !ties.empty() || solved_axis() != nullptr ||
      !point(0).inflaton().proportional_to_lambda)
    return 1;
  return Product(std::span(axes).subspan(position("g_star"))).size();
}

}  // namespace gwscan
