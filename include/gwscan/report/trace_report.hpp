#pragma once

#include <string_view>

#include "gwscan/report/figure.hpp"
#include "gwscan/report/table.hpp"
#include "gwscan/spectrum/trace.hpp"

namespace gwscan {

void print_trace(const Trace& trace, Format format, int descriptor = standard_output);

/// `against` is t, eta or ln_a. Throws InputError.
Figure trace_figure(const Trace& trace, std::string_view against);

}  // namespace gwscan
