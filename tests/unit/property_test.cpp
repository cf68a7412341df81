#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <cstdlib>

#include "gwscan/report/condition.hpp"
#include "gwscan/scan/config.hpp"
#include "gwscan/scan/growth.hpp"
#include "gwscan/scan/queue.hpp"

namespace gwscan::test {
namespace {

class Property : public testing::Test {
 protected:
  Property() { setenv("RC_PARAMS", "seed=1 max_success=200", 0); }
};

int any_int(int from, int to) { return *rc::gen::resize(100, rc::gen::inRange(from, to + 1)); }
double any_size(int from_power, int to_power) {
  return std::pow(10, any_int(1000 * from_power, 1000 * to_power) / 1000.0);
}

std::string any_axis(int from_power, int to_power) {
  std::vector<std::string> terms(static_cast<std::size_t>(any_int(1, 2)));
  for (std::string& term : terms) {
    term = any_int(0, 1) == 0
               ? fmt::format("{}", any_size(from_power, to_power))
               : fmt::format("{{from: {}, to: {}, points: {}, spacing: {}}}", any_size(from_power, to_power),
                             any_size(from_power, to_power), any_int(2, 3), any_int(0, 1) == 0 ? "log" : "linear");
  }
  return fmt::format("[{}]", fmt::join(terms, ", "));
}

std::string any_config() {
  const auto label = *rc::gen::container<std::string>(rc::gen::elementOf(std::string("ab :#,\"\\{[&*!%@`-0")));
  return fmt::format(
      "models:\n- {{name: t_model, alpha: {}, label: 'x{}x'}}\n"
      "- {{name: formula, potential: 'lambda*N*phi^2', parameters: {{N: {}}}, lambda: cmb, gamma_gev: {}}}\n"
      "lambda: [{}{}]\n{}gamma_over_m: {}\nk_over_kref: {}\nmodes_per_task: {}\ng_star: {}",
      any_axis(-2, 2), label, any_axis(-20, 20), any_axis(0, 9), any_int(0, 1) == 0 ? "cmb, " : "", any_axis(-20, -5),
      any_int(0, 1) == 0 ? "a_s: 1e-9\n" : "", any_axis(-30, 0), any_axis(-20, 20), any_int(1, 4),
      any_int(0, 1) == 0 ? "standard_model" : "100");
}

TEST_F(Property, ARangeHasItsEndsAndEvenSteps) {
  EXPECT_TRUE(rc::check([] {
    const Range range{any_size(-40, 0), any_size(1, 40), static_cast<std::size_t>(any_int(2, 300)), any_int(0, 1) == 0};
    const auto place = [&](std::size_t i) { return range.linear ? range.at(i) : std::log(range.at(i)); };
    const double span = place(range.points - 1) - place(0);
    RC_ASSERT(range.at(0) == range.from && range.at(range.points - 1) == range.to);
    for (std::size_t i = 1; i < range.points; ++i) {
      RC_ASSERT(std::abs(place(i) - place(i - 1) - span / static_cast<double>(range.points - 1)) < 1e-13 * span);
    }
  }));
}

TEST_F(Property, ALogRangeHoldsItsDecadesExactly) {
  EXPECT_TRUE(rc::check([] {
    const auto decade = [](int power) { return std::stod(fmt::format("1e{}", power)); };
    const int first = any_int(-50, 0);
    const int decades = any_int(1, 40);
    const int density = any_int(1, 7);
    const int chosen = any_int(0, decades);
    const Range range{decade(first), decade(first + decades), static_cast<std::size_t>(decades * density) + 1};
    RC_ASSERT(range.at(static_cast<std::size_t>(chosen * density)) == decade(first + chosen));
  }));
}

TEST_F(Property, AResolvedConfigGivesTheSameScanAgain) {
  EXPECT_TRUE(rc::check([] {
    const Scan scan = parse_config(any_config(), "typed").scan;
    const Scan again = parse_config(resolved_yaml(scan), "resolved").scan;
    RC_ASSERT(resolved_yaml(again) == resolved_yaml(scan));
    RC_ASSERT(again.wavenumbers().values == scan.wavenumbers().values);
    const Growth growth(scan, again);
    RC_ASSERT(growth.conflict().empty() && growth.addition().empty());
    for (std::size_t i = 0; i < scan.point_count(); ++i) {
      RC_ASSERT(again.point(i).values == scan.point(i).values &&
                again.point(i).model->label == scan.point(i).model->label);
      RC_ASSERT(growth.stored_points(i) == std::vector{i});
    }
  }));
}

TEST_F(Property, AMangledConfigIsReadOrRefusedButNeverCrashes) {
  EXPECT_TRUE(rc::check([] {
    std::string text = any_config();
    for (int edits = any_int(1, 4); edits > 0; --edits) {
      text[static_cast<std::size_t>(any_int(0, static_cast<int>(text.size()) - 1))] =
          *rc::gen::elementOf(std::string("\n\t ,:-[]{}'\"&*!#?|>e."));
    }
    try {
      RC_ASSERT(parse_config(text, "typed").scan.task_count() > 0U);
    } catch (const InputError& error) {
      RC_ASSERT(std::string(error.what()).starts_with("typed:"));
    }
  }));
}

TEST_F(Property, ConditionsOrderNumbersAndForgiveRounding) {
  const Scan scan = parse_config("{models: t_model, lambda: cmb, gamma: 1e-9}", "").scan;
  const Columns columns(Schema(scan), Level::mode);
  EXPECT_TRUE(rc::check([&] {
    const double target = any_size(-60, 60) * (any_int(0, 1) == 0 ? 1 : -1);
    const int order = any_int(-1, 1);
    const double value = target + std::abs(target) * (order * any_size(-7, 3) + any_int(-4, 4) * 1e-15);
    const std::vector<bool> expected{order == 0, order != 0, order<0, order <= 0, order> 0, order >= 0};
    const auto conditions = parse_conditions(
        {fmt::format("f={0:.16e},f != {0:.16e}, F<{0}", target), fmt::format("f<={0},f>{0},f >= {0}", target)},
        columns);
    RC_ASSERT(conditions.size() == expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
      RC_ASSERT(conditions[i].admits(value) == expected[i]);
      RC_ASSERT(conditions[i].admits(not_a_number) == (i == 1));
    }
    RC_ASSERT(Condition(fmt::format("f={:.5e}", target), columns).admits(target));
  }));
}

TEST_F(Property, TheQueueHandsOutEachPendingTaskOnce) {
  EXPECT_TRUE(rc::check([] {
    const Scan scan = parse_config(any_config(), "").scan;
    std::vector<bool> done(scan.task_count());
    const auto period = static_cast<std::size_t>(any_int(2, 9));
    for (std::size_t task = 0; task < done.size(); task += period) done[task] = true;
    const auto workers = static_cast<std::size_t>(any_int(1, 40));
    TaskQueue queue(scan, done, workers);
    for (std::size_t turn = 0; const std::optional<Job> job = queue.next(turn * turn / 3 % workers); ++turn) {
      for (std::size_t point = job->points.first; point < job->points.end(); ++point) {
        RC_ASSERT(!done.at(scan.task(point, job->block)));
        done[scan.task(point, job->block)] = true;
      }
      queue.finish(*job);
    }
    RC_ASSERT(std::ranges::count(done, false) == 0);
    RC_ASSERT(queue.tasks_done() == scan.task_count() && std::abs(queue.progress() - 1) < 1e-9);
  }));
}

}  // namespace
}  // namespace gwscan::test
