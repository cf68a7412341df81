#pragma once

#include <map>
#include <string>
#include <string_view>

#include "config/config.hpp"
#include "config/model_table.hpp"

// The keys that every model takes, from the model, its table, the top of the config, or their defaults. Everything
// here throws LineError.

namespace gwscan {

/// An axis, with the line that sets it. Zero stands for the default.
struct Placed {
  Axis axis;
  int line = 0;
};

/// By quantity.
using Slots = std::map<std::string_view, Placed>;

Slots read_slots(const Fields& fields, Purpose purpose);

/// Adds the keys that a model's table has columns for.
void take_slots(ModelTable& table, Slots& own);

/// Has the table compute the keys that are formulas of its columns. `table` is null if the model has none.
void compute_slots(ModelTable* table, Slots& own, const Slots& shared);

/// Adds the shared axes to a model's own, and then the defaults. `model` and `line` are for messages.
void complete_slots(Slots& own, const Slots& shared, const std::string& model, int line);

[[noreturn]] void refuse_amplitude(const Placed& a_s);

/// A line for each column of a model's table that takes the place of another key at the top of the config.
std::vector<std::string> displaced_by_table(const Slots& own, const Slots& shared);

}  // namespace gwscan
