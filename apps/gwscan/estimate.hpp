#pragma once

#include <string>

#include "scan/scan.hpp"

namespace gwscan {

/// Solves a sample of the scan for at most `seconds`, and prints what the whole would cost and how to submit it.
void print_estimate(const Scan& scan, const std::string& config_path, double seconds);

}  // namespace gwscan
