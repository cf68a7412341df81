#pragma once

#include <pybind11/pybind11.h>

namespace gwscan {

/// Adds the functions that judge the points of a dataset, and measure their spectra.
void define_analysis(pybind11::module_& module);

}  // namespace gwscan
