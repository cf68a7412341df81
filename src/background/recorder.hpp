#pragma once

#include <optional>
#include <vector>

#include "background/segment.hpp"

namespace gwscan {

/// Collects the segments of every stage into a Background. Until `anchor`, times and ln a have the integrator's
/// origin.
class Recorder {
 public:
  explicit Recorder(bool dense_history) : dense_(dense_history) {}

  void add(const Segment& segment);
  /// For a segment of inflation, in which the field does not turn, and which the scalar modes cross too.
  void add_inflating(const Segment& segment, const DecayRate& rate);

  [[nodiscard]] bool has_peak() const { return peak_.has_value(); }
  /// The highest peak of aH so far.
  [[nodiscard]] const Epoch& inflation_end() const { return background_.inflation_end; }
  /// Takes the end of the last segment for a peak.
  void peak_here();
  /// Ends the scalar profile at the highest peak, and forgets what no mode from this k/k_ref up needs. Returns ln(k/aH)
  /// for that mode at the first panel.
  double close_inflation(double lowest_k);
  /// Forgets all that has come after the highest peak.
  void cut_at_peak();
  void shift_field(double by);

  /// Moves the origin to the end of inflation. Conformal time is summed outwards from there, since it spans more
  /// orders of magnitude than a double has digits. Later segments count from that origin.
  void anchor();
  /// Null before it. Its eta counts from the start of its panel.
  [[nodiscard]] Epoch* equality() { return equality_ ? &equality_->epoch : nullptr; }
  /// Where the last panel ends.
  [[nodiscard]] const Epoch& latest() const { return latest_.epoch; }

  [[nodiscard]] MassProfile& profile() { return background_.profile; }

  /// Multiplies all the radiation so far, which is a bystander.
  void scale_radiation(double factor);
  Background finish();

 private:
  /// Its eta counts from the start of its panel.
  struct Placed {
    Epoch epoch;
    std::size_t panel = 0;
  };
  struct Peak {
    Segment segment;
    double x;
    std::size_t panel;
  };

  void note_peak(const Segment& segment, double x, std::size_t panel);
  void add_history(const Segment& segment, std::size_t panel);
  void add_scalar_panel(const Segment& segment);
  void close_scalars(const Peak& peak);
  void forget_before(std::size_t panel);

  bool dense_;
  bool anchored_ = false;
  DecayRate rate_;
  Background background_;
  std::vector<Placed> history_;
  std::optional<Placed> equality_;
  Placed latest_;
  std::optional<Peak> peak_;
  double peak_height_ = -infinity;
  Segment last_inflating_;
  std::vector<double> z_squared_sums_;  ///< The integral of z^2 d(eta) up to each scalar panel.
};

}  // namespace gwscan
