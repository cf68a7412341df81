#pragma once

#include <sundials/sundials_nvector.h>

#include <cstddef>

namespace gwscan {

/// An N_Vector with just the operations that CVODE's Adams method uses, vectorised, and with the maximum norm in
/// place of the root mean square. `size` is a multiple of 4. Returns null without memory; free with N_VDestroy.
N_Vector make_fast_vector(std::size_t size, SUNContext context) noexcept;

inline double* data_of(N_Vector vector) { return static_cast<double*>(vector->content) + 8; }

}  // namespace gwscan
