#pragma once

#include <stdexcept>
#include <string>

#include "gwscan/core/status.hpp"

namespace gwscan {

/// The user's input is wrong. The message names the cause; the program exits with 2.
class InputError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The machine failed us: a full disk, a missing program. The program exits with 1.
class RunError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Carries a status out of a stage. SpectrumSolver turns it into data.
class Unsolvable : public std::runtime_error {
 public:
  explicit Unsolvable(Status status)
      : std::runtime_error(std::string(name_of(status)) + ": " + std::string(meaning_of(status))), status_(status) {}
  [[nodiscard]] Status status() const { return status_; }

 private:
  Status status_;
};

}  // namespace gwscan
