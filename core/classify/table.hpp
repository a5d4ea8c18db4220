#pragma once

// A search makes about 100,000 fits of a few dozen to a few hundred features. Padded rows let one
// register tile do all their products, factors and solves, with no packing and no allocation.

#include <cstddef>
#include <cstring>
#include <vector>

namespace scalpfield::classify {

inline constexpr int tile_size = 4;

constexpr int round_up(int count, int step = tile_size) { return (count + step - 1) / step * step; }

/// Row after row, with zeros to fill whole tiles, and a tile more so that one may start anywhere.
class Table {
 public:
  Table() = default;
  Table(int rows, int columns) { reset(rows, columns); }

  /// Resizes, and sets everything to zero.
  void reset(int rows, int columns);

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  std::ptrdiff_t stride() const { return stride_; }
  double* operator[](int row) { return values_.data() + row * stride_; }
  const double* operator[](int row) const { return values_.data() + row * stride_; }

 private:
  int rows_ = 0;
  int columns_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::vector<double> values_;
};

/// The left factor of a product: element (i, k) is data[i * down + k * along].
template <class Real>
struct Strided {
  const Real* data;
  std::ptrdiff_t down;
  std::ptrdiff_t along;
};

template <class Real>
struct Simd;
template <>
struct Simd<double> {
  using Lanes = double __attribute__((vector_size(16)));
};
template <>
struct Simd<float> {
  using Lanes = float __attribute__((vector_size(16)));
};

template <class Real>
typename Simd<Real>::Lanes load_lanes(const Real* from) {
  typename Simd<Real>::Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

template <class Real>
void store_lanes(Real* to, typename Simd<Real>::Lanes lanes) {
  std::memcpy(to, &lanes, sizeof lanes);
}

/// c += sign a b, for 4 rows of c and 32 bytes of each. b has `depth` rows.
template <class Real>
inline void add_tile(Strided<Real> a, const Real* b, std::ptrdiff_t b_stride, int depth, Real sign,
                     Real* c, std::ptrdiff_t c_stride) {
  using Lanes = typename Simd<Real>::Lanes;
  constexpr int half = sizeof(Lanes) / sizeof(Real);
  Lanes left[tile_size] = {};
  Lanes right[tile_size] = {};
  for (int k = 0; k < depth; ++k) {
    const Lanes b_left = load_lanes(b + k * b_stride);
    const Lanes b_right = load_lanes(b + k * b_stride + half);
    for (int i = 0; i < tile_size; ++i) {
      const Real factor = a.data[i * a.down + k * a.along];
      left[i] += factor * b_left;
      right[i] += factor * b_right;
    }
  }
  for (int i = 0; i < tile_size; ++i) {
    Real* row = c + i * c_stride;
    store_lanes(row, load_lanes(row) + sign * left[i]);
    store_lanes(row + half, load_lanes(row + half) + sign * right[i]);
  }
}

/// c += sign a b, with `depth` rows of b from `first`. The rows that pad c get whatever follows a.
void add_product(Strided<double> a, const Table& b, int first, int depth, double sign, Table& c);

/// Adds xᵀ x, over `count` rows from `first`, to the upper triangle of `gram`.
void add_gram(const Table& x, int first, int count, Table& gram);

/// Replaces the upper triangle of a = Uᵀ U by U, with its diagonal inverted. `least` is a known
/// lower bound of a's eigenvalues, above zero, which rounding is not allowed to break.
void factorise(Table& a, double least);

/// Replaces b by a⁻¹ b, given what factorise() made of a.
void solve(const Table& factor, Table& b);

/// As many columns as rows, with the same distances between the rows.
Table embed(const Table& x);

}  // namespace scalpfield::classify
