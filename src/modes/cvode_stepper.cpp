#include "gwscan/ode/integrator.hpp"

#include <algorithm>
#include "core/fixed_precision.hpp"
#include "modes/d_equation.hpp"
#include "modes/stepper.hpp"

namespace gwscan {
namespace {

class GroupSystem final : public OdeSystem {
 public:
  GroupSystem(const MassProfile& profile, std::span<const double> k, const ModeOptions& options)
      : cursor_(profile), equation_(k, options) {}

  std::size_t enter(std::size_t from, std::size_t limit) {
    eta_ = not_a_number;
    return cursor_.enter(from, limit);
  }

  void rates(double eta, const double* state, double* rates) noexcept override {
    if (eta != eta_) mu_squared_ = cursor_.panel_at(eta).at(eta);  // The corrector comes back to the same time.
    eta_ = eta;
    equation_.rates(mu_squared_, state, rates);
  }

  void allowed_errors(const double* state, double* errors) noexcept override {
    equation_.allowed_errors(mu_squared_, state, errors);
  }

 private:
  ProfileCursor cursor_;
  DEquation equation_;
  double eta_ = not_a_number;
  double mu_squared_ = 0;
};

void advance_leg(const MassProfile& profile, const Leg& leg, const ModeOptions& options) {
  const double radians = 2 * leg.k.back() * (profile.eta(leg.to) - profile.eta(leg.from));
  ModeOptions tightened = options;
  tightened.precision = options.precision.over_phase(radians);
  // Where beta is large, it is no small difference of large terms. A brief way then allows larger local errors.
  if (options.floor_at(leg.k.back()) >= 1) {
    const double with_background = radians + 2 * static_cast<double>(leg.to - leg.from);  // mu^2 turns too.
    const double slack = std::clamp(fixed::usual_radians / with_background, 1.0, fixed::most_slack);
    tightened.precision.mode_rtol *= slack;
    tightened.precision.mode_atol *= slack;
  }
  GroupSystem system(profile, leg.k, tightened);
  Integrator integrator(system, 4 * leg.k.size(), options.work);
  for (std::size_t from = leg.from; from < leg.to;) {
    const std::size_t to = system.enter(from, leg.to);
    const double end = profile.eta(to);
    integrator.restart(profile.eta(from), DEquation::pack(leg.waves), {.end = end});
    DEquation::unpack(integrator.advance(end), leg.waves);
    from = to;
  }
}

}  // namespace

void advance_by_cvode(const MassProfile& profile, std::span<const Leg> legs, const ModeOptions& options) {
  for (const Leg& leg : legs) {
    options.work.poll();
    try {
      advance_leg(profile, leg, options);
    } catch (const Unsolvable& failure) {
      *leg.status = failure.status();
    }
  }
}

}  // namespace gwscan
