// Arithmetic on a quantity at all the Chebyshev nodes at once, in SIMD registers. A file that Highway compiles for each
// CPU includes this within that CPU's namespace.

namespace hn = hwy::HWY_NAMESPACE;

/// Three spare places fill the last register. They take part in everything as the last node does, and so stay finite.
constexpr std::size_t places = 16;
struct alignas(64) Padded : std::array<double, places> {};

inline Padded padded(const Nodes& values) {
  Padded result;
  std::fill(std::copy(values.begin(), values.end(), result.begin()), result.end(), values.back());
  return result;
}

class NodeVector {
 public:
  NodeVector(double everywhere) { parts_.fill(hn::Set(Tag(), everywhere)); }
  explicit NodeVector(const Padded& values)
      : NodeVector(each([&](std::size_t i) { return hn::Load(Tag(), &values[i * lanes]); })) {}

  [[nodiscard]] Padded values() const {
    Padded result;
    for (std::size_t i = 0; i < part_count; ++i) hn::Store(parts_[i], Tag(), &result[i * lanes]);
    return result;
  }
  [[nodiscard]] Nodes nodes() const {
    Nodes result;
    std::copy_n(values().begin(), node_count, result.begin());
    return result;
  }
  [[nodiscard]] double front() const { return hn::GetLane(parts_[0]); }
  [[nodiscard]] double back() const { return values().back(); }

  /// The largest absolute value. It is NaN if the last node's is.
  [[nodiscard]] double largest() const {
    auto most = hn::Abs(parts_[0]);
    for (const Part& part : parts_) most = hn::Max(most, hn::Abs(part));
    return std::isnan(back()) ? back() : hn::GetLane(hn::MaxOfLanes(Tag(), most));
  }

  [[nodiscard]] NodeVector plus(const NodeVector& b) const {
    return each([&](std::size_t i) { return hn::Add(parts_[i], b.parts_[i]); });
  }
  [[nodiscard]] NodeVector minus(const NodeVector& b) const {
    return each([&](std::size_t i) { return hn::Sub(parts_[i], b.parts_[i]); });
  }
  [[nodiscard]] NodeVector times(const NodeVector& b) const {
    return each([&](std::size_t i) { return hn::Mul(parts_[i], b.parts_[i]); });
  }
  [[nodiscard]] NodeVector over(const NodeVector& b) const {
    return each([&](std::size_t i) { return hn::Div(parts_[i], b.parts_[i]); });
  }
  [[nodiscard]] NodeVector times_plus(const NodeVector& b, const NodeVector& c) const {
    return each([&](std::size_t i) { return hn::MulAdd(parts_[i], b.parts_[i], c.parts_[i]); });
  }
  [[nodiscard]] NodeVector root() const {
    return each([&](std::size_t i) { return hn::Sqrt(parts_[i]); });
  }

 private:
  using Tag = hn::CappedTag<double, places>;
  using Part = hn::Vec<Tag>;
  static constexpr std::size_t lanes = hn::MaxLanes(Tag());
  static constexpr std::size_t part_count = places / lanes;

  template <typename Function>
  static NodeVector each(const Function& part) {
    NodeVector result = 0.0;
    for (std::size_t i = 0; i < part_count; ++i) result.parts_[i] = part(i);
    return result;
  }

  std::array<Part, part_count> parts_;
};

inline NodeVector operator+(const NodeVector& a, const NodeVector& b) { return a.plus(b); }
inline NodeVector operator-(const NodeVector& a, const NodeVector& b) { return a.minus(b); }
inline NodeVector operator*(const NodeVector& a, const NodeVector& b) { return a.times(b); }
inline NodeVector operator/(const NodeVector& a, const NodeVector& b) { return a.over(b); }

using PaddedMatrix = std::array<Padded, node_count>;

inline NodeVector operator*(const PaddedMatrix& matrix, const NodeVector& vector) {
  const Padded values = vector.values();
  NodeVector even = NodeVector(matrix[0]) * values[0];  // Two sums, so that neither waits for the other.
  NodeVector odd = 0.0;
  for (std::size_t j = 1; j < node_count; j += 2) {
    odd = NodeVector(matrix[j]).times_plus(values[j], odd);
    even = NodeVector(matrix[j + 1]).times_plus(values[j + 1], even);
  }
  return even + odd;
}

inline NodeVector exp(const NodeVector& x) {
  // Up to each reach, that many terms of the series are exact to rounding.
  constexpr std::array<double, 3> reaches{1e-3, 0.03, 0.5};
  constexpr std::array<std::size_t, 3> terms{4, 7, 14};
  constexpr auto inverse_factorials = [] {
    std::array<double, 15> values{1};
    for (std::size_t n = 1; n < values.size(); ++n) values[n] = values[n - 1] / static_cast<double>(n);
    return values;
  }();
  const double size = x.largest();
  if (!(size < reaches[2]))
    return NodeVector(padded(at_nodes([at = x.values()](std::size_t i) { return std::exp(at[i]); })));
  std::size_t n = terms[size < reaches[0] ? 0 : size < reaches[1] ? 1 : 2];
  NodeVector sum = inverse_factorials[n];
  while (n-- > 0) sum = sum.times_plus(x, inverse_factorials[n]);
  return sum;
}

/// Quick for values near 1.
inline NodeVector log(const NodeVector& x) {
  // ln x = 2 artanh u. Up to each reach in u, that many terms of the series are exact to rounding.
  constexpr std::array<double, 2> reaches{0.01, 0.2};
  constexpr std::array<double, 11> inverse_odd{1,       1. / 3,  1. / 5,  1. / 7,  1. / 9, 1. / 11,
                                               1. / 13, 1. / 15, 1. / 17, 1. / 19, 1. / 21};
  const NodeVector u = (x - 1.0) / (x + 1.0);
  const double size = u.largest();
  if (!(size < reaches[1]))
    return NodeVector(padded(at_nodes([at = x.values()](std::size_t i) { return std::log(at[i]); })));
  const NodeVector u_squared = u * u;
  std::size_t n = size < reaches[0] ? 3 : inverse_odd.size() - 1;
  NodeVector sum = inverse_odd[n];
  while (n-- > 0) sum = sum.times_plus(u_squared, inverse_odd[n]);
  return 2.0 * u * sum;
}
