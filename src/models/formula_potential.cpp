#include "models/formula_potential.hpp"

#include <algorithm>
#include <cmath>

#include "formula/evaluate.hpp"
#include "gwscan/core/error.hpp"
#include "models/minimum.hpp"
#include "models/side.hpp"

namespace gwscan {
namespace {

using Real = long double;

/// A formula over lambda, against the distance from `origin` along `side`.
struct Framed {
  Expression formula;
  double scale;
  Real origin = 0;
  int side = 1;

  [[nodiscard]] Real user(Real phi) const { return origin + side * phi; }
  [[nodiscard]] PotentialValue precisely(Real phi) const {
    const Sample v = sample(formula, user(phi));
    return {static_cast<double>(scale * v.value), static_cast<double>(scale * v.slope * side)};
  }
  [[nodiscard]] PotentialValue quickly(double phi) const {
    return checked(taylor::evaluate<2>(formula, static_cast<double>(user(phi))), phi);
  }
  /// What an evaluation in doubles has given at `phi`, unless a step of it has overflowed.
  [[nodiscard]] PotentialValue checked(const Series<2>& v, double phi) const {
    return std::isfinite(v.c[0] + v.c[1]) ? PotentialValue{scale * v.c[0], scale * side * v.c[1]} : precisely(phi);
  }
  /// The rounding in `precisely`, from that in doubles, which have eleven bits fewer.
  [[nodiscard]] PotentialValue noise(Real phi) const {
    PotentialValue most{0, 0};
    for (const Real nudge : {1.0L, 1 + 1e-15L, 1 - 2e-15L}) {
      const auto place = static_cast<double>(user(phi) * nudge);
      const Series<2> rough = taylor::evaluate<2>(formula, place);
      const Sample fine = sample(formula, place);
      most = {std::fmax(most.value, static_cast<double>(std::abs(rough.c[0] - fine.value)) * scale / 2048),
              std::fmax(most.slope, static_cast<double>(std::abs(rough.c[1] - fine.slope)) * scale / 2048)};
    }
    return most;
  }
};

/// A formula's Taylor series at its minimum, where the formula's own terms may cancel.
class WellSeries {
 public:
  WellSeries() = default;
  WellSeries(const Framed& framed, const PowerSeries& series) : order_(static_cast<std::size_t>(series.order)) {
    constexpr std::size_t spoilt = 4;  // A root of zero spoils the last few terms.
    for (std::size_t n = 0; n + spoilt < series.terms.size(); ++n) {
      terms_.push_back(static_cast<double>(series.terms[n] * framed.scale) * (n % 2 == 1 ? framed.side : 1));
    }
    if (!std::isnormal(terms_[0])) throw Unsolvable(Status::potential_not_finite);
    while (!std::isfinite(terms_.back())) terms_.pop_back();  // Those of a very narrow minimum overflow.
    if (terms_.size() <= look_ahead) throw Unsolvable(Status::potential_not_finite);
    find_reaches();
    check_against(framed);
  }

  [[nodiscard]] double reach() const { return reach_; }

  [[nodiscard]] PotentialValue at(double phi) const {
    std::size_t last = 0;
    while (std::abs(phi) >= reaches_[last]) ++last;
    PotentialValue sum{0, 0};
    for (std::size_t n = last + 1; n-- > 0;) {
      sum = {sum.value * phi + terms_[n], sum.slope * phi + static_cast<double>(n + order_) * terms_[n]};
    }
    double lead = phi;
    for (std::size_t n = 2; n < order_; ++n) lead *= phi;
    return {sum.value * lead * phi, sum.slope * lead};
  }

 private:
  static constexpr std::size_t look_ahead = 6;

  /// How far the series holds, as judged by the terms that are left out.
  void find_reaches() {
    std::vector<double> log_ratio;
    for (const double term : terms_) log_ratio.push_back(std::log(terms_[0]) - std::log(std::abs(term)));
    double limit = 0;
    for (std::size_t n = 1; n < terms_.size(); ++n) {  // No term may outgrow the first, or they could cancel.
      limit = std::min(limit, log_ratio[n] / static_cast<double>(n) - std::log(2));
    }
    reaches_.resize(terms_.size() - look_ahead);
    for (std::size_t n = terms_.size() - 1; n > 0; --n) {
      limit = std::min(limit, (log_ratio[n] + std::log(1e-17)) / static_cast<double>(n));
      if (n <= reaches_.size()) reaches_[n - 1] = std::exp(limit);
    }
    reach_ = reaches_.back();
  }

  /// A series knows nothing of a kink or a narrow bump. So it is compared with the formula from its reach inwards,
  /// at every place where the formula could do something sudden.
  void check_against(const Framed& framed) {
    const double least = reach_ / 256;
    const double floor = 1e-17 * at(0.99 * reach_).value;
    for (const double side : {1.0, -1.0}) {
      for (double phi = 0.99 * reach_; phi > least;) {
        const double value = at(side * phi).value;
        const bool edge = phi > 0.98 * reach_;
        const double miss = std::abs(value - framed.precisely(side * phi).value);
        if (!(miss < 1e-11 * value || (!edge && (miss < 1e3 * floor || miss < 300 * framed.noise(side * phi).value)))) {
          reach_ = phi / 2;
        }
        if (reach_ <= least * 1.02) throw Unsolvable(Status::minimum_not_smooth);
        const double step = std::clamp(2 * stride_of(framed.formula, framed.user(side * phi)), 1e-6 * phi, phi / 2);
        phi = std::min(phi - step, 0.99 * reach_);
      }
    }
  }

  std::size_t order_ = 0;
  std::vector<double> terms_;    ///< From the power `order_` up.
  std::vector<double> reaches_;  ///< Element n is the field up to which terms 0 to n are enough.
  double reach_ = 0;
};

/// A formula near a flat spot. Its series there is worked out in long double, so its slope has no noise.
class Anchored final : public Potential {
 public:
  Anchored(Framed framed, Real anchor) : framed_(std::move(framed)) {
    framed_.origin = framed_.user(anchor);
    reach_ = std::min(stride_of(framed_.formula, framed_.origin) / 4,
                      0.01 * static_cast<double>(std::max(std::abs(anchor), std::abs(framed_.origin))));
    const auto series = taylor::evaluate<terms>(framed_.formula, framed_.origin, taylor::tame<terms>);
    Real factor = framed_.scale;
    for (std::size_t n = 0; n < terms; ++n, factor *= framed_.side * reach_) {
      value_.c[n] = static_cast<double>(factor * series.c[n]);
    }
    slope_ = 1 / reach_ * value_.derivative();
  }

  [[nodiscard]] PotentialValue at(double phi) const override {
    return std::abs(phi) < reach_ ? PotentialValue{value_(phi / reach_), slope_(phi / reach_)} : framed_.precisely(phi);
  }

 private:
  static constexpr std::size_t terms = 16;
  Framed framed_;
  double reach_ = 0;
  Series<terms> value_;
  Series<terms> slope_;
};

class FormulaPotential final : public OrientedPotential {
 public:
  FormulaPotential(Framed framed, const PowerSeries* well, bool has_rival)
      : framed_(std::move(framed)),
        well_(well != nullptr ? WellSeries(framed_, *well) : WellSeries()),
        rival_(has_rival) {}

  [[nodiscard]] PotentialValue at(double phi) const override {
    return std::abs(phi) < well_.reach() ? well_.at(phi) : framed_.quickly(phi);
  }
  void at_each(std::span<const double> phi, std::span<PotentialValue> values) const override {
    const auto is_in_well = [&](double each) { return std::abs(each) < well_.reach(); };
    if (std::ranges::any_of(phi, is_in_well)) return Potential::at_each(phi, values);
    thread_local std::vector<double> own;
    own.clear();
    for (const double each : phi) own.push_back(static_cast<double>(framed_.user(each)));
    const std::span<const Series<2>> found = taylor::evaluate_each(framed_.formula, own);
    for (std::size_t i = 0; i < phi.size(); ++i) values[i] = framed_.checked(found[i], phi[i]);
  }
  [[nodiscard]] FieldFrame frame() const override { return {static_cast<double>(framed_.origin), 1.0 * framed_.side}; }
  [[nodiscard]] bool has_well() const override { return well_.reach() > 0; }
  [[nodiscard]] bool has_rival_side() const override { return rival_; }
  [[nodiscard]] double resolution() const override { return 1e-16; }

  /// Doubles are enough, and several times as quick, unless the slope is small enough for their rounding to show.
  [[nodiscard]] PotentialValue precisely(Real phi) const override {
    const PotentialValue v = at(static_cast<double>(phi));
    return std::abs(v.slope * phi) > 1e-6 * std::abs(v.value) ? v : framed_.precisely(phi);
  }

  [[nodiscard]] double slope_noise(Real phi) const override { return framed_.noise(phi).slope; }

  [[nodiscard]] double stride(Real phi) const override {
    const double to_reach = well_.reach() - std::abs(static_cast<double>(phi));
    return to_reach > well_.reach() / 2 ? to_reach : stride_of(framed_.formula, framed_.user(phi));
  }

  [[nodiscard]] std::shared_ptr<const Potential> about(Real anchor) const override {
    return std::make_shared<Anchored>(framed_, anchor);
  }

  [[nodiscard]] std::shared_ptr<const OrientedPotential> well_between(double from, double to) const override {
    const auto [left, right] = std::minmax({framed_.user(from), framed_.user(to)});
    const Expression& formula = framed_.formula;
    const Minimum minimum = minimum_between(formula, sample(formula, left), sample(formula, right), false);
    if (minimum.status != Status::ok) return nullptr;
    return std::make_shared<FormulaPotential>(Framed{formula, framed_.scale, minimum.series.phi, framed_.side},
                                              &minimum.series, rival_);
  }

 private:
  [[nodiscard]] Real origin() const override { return framed_.origin; }

  Framed framed_;
  WellSeries well_;
  bool rival_;
};

}  // namespace

std::shared_ptr<const OrientedPotential> make_formula_potential(Expression potential, double lambda,
                                                                const FormulaChoices& choices,
                                                                const WellChoice& choice) {
  SideChoice side{choice.through ? uphill_at(potential, *choice.through) : 1};
  const Minimum minimum = final_minimum(potential, choices, choice);
  const bool well = minimum.status == Status::ok;
  const bool runs_on = choice.through ? !minimum.phi || minimum.vacuum > 0 : false;
  if (!well && !runs_on && (choice.needs_minimum || !(choice.through || minimum.phi))) throw Unsolvable(minimum.status);
  if (choices.subtract_vacuum && minimum.phi && minimum.vacuum != 0) subtract(potential, minimum.vacuum);
  const Real origin = well || !choice.through ? minimum.phi.value_or(0) : *choice.through;
  if (!choice.through) {
    side = choices.side == FormulaChoices::Side::automatic
               ? inflating_side(potential, origin)
               : SideChoice{choices.side == FormulaChoices::Side::left ? -1 : 1};
  }
  const Framed framed{std::move(potential), 1 / lambda, origin, side.direction};
  try {
    return std::make_shared<FormulaPotential>(framed, well ? &minimum.series : nullptr, side.has_rival);
  } catch (const Unsolvable&) {
    if (choice.needs_minimum) throw;
    return std::make_shared<FormulaPotential>(framed, nullptr, side.has_rival);
  }
}

}  // namespace gwscan
