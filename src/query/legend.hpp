#pragma once

#include <set>
#include <string>
#include <vector>

#include "scan/schema.hpp"

namespace gwscan {

/// Names points by their label and by the inputs in which they differ. The schema must outlive it.
class Legend {
 public:
  explicit Legend(const Schema& schema)
      : models_(schema.contents().models), inputs_(schema.contents().inputs), seen_(inputs_.size()) {}

  /// Takes one of the points that are to be told apart.
  void add(const PointRow& point);

  /// The columns of the inputs that differ, those with the most values first.
  [[nodiscard]] std::vector<std::string> varying() const;
  /// Those of them that a sample or a table varies together.
  [[nodiscard]] std::set<std::string> scattered() const;

  struct Difference {
    std::string column;
    Value value;
    int digits;  ///< That a number needs, to differ from the other values.
  };
  /// What the point has for those inputs.
  [[nodiscard]] std::vector<Difference> differences(const PointRow& point) const;
  /// As conditions that select the point: model=t_model,alpha=2.
  [[nodiscard]] std::string conditions(const PointRow& point) const;

 private:
  struct Seen {
    std::set<double> numbers;
    std::set<std::string, std::less<>> words;
    bool absent = false;

    [[nodiscard]] std::size_t size() const { return numbers.size() + words.size(); }
  };
  [[nodiscard]] bool varies(std::size_t input) const;

  const std::vector<Contents::Model>& models_;
  const std::vector<Contents::Input>& inputs_;
  std::vector<Seen> seen_;
  std::set<std::size_t> seen_models_;
};

}  // namespace gwscan
