#include "classify/table.hpp"

#include <algorithm>
#include <cmath>

namespace scalpfield::classify {
namespace {

/// Factorises the tile on the diagonal at `at`.
void factorise_tile(Table& a, int at, double least) {
  for (int i = at; i < at + tile_size; ++i) {
    for (int k = at; k < i; ++k) {
      for (int j = i; j < at + tile_size; ++j) a[i][j] -= a[k][i] * a[k][j];
    }
    const double inverse = i < a.rows() ? 1 / std::sqrt(std::max(a[i][i], least)) : 0;
    a[i][i] = inverse;
    for (int j = i + 1; j < at + tile_size; ++j) a[i][j] *= inverse;
  }
}

/// Solves four rows of b, from column `first` on, by the diagonal tile at `at`: by its transpose
/// going down, and by itself going up.
template <bool down>
void substitute_tile(const Table& factor, int at, Table& b, int first) {
  const auto row = [at](int step) { return at + (down ? step : tile_size - 1 - step); };
  double weights[tile_size][tile_size] = {};
  double* rows[tile_size] = {};
  for (int i = 0; i < tile_size; ++i) {
    rows[i] = b[row(i)];
    for (int k = 0; k <= i; ++k) {
      weights[i][k] = down ? factor[row(k)][row(i)] : factor[row(i)][row(k)];
    }
  }
  const int end = b.columns();
  for (int j = first; j < end; j += 2) {
    Simd<double>::Lanes solved[tile_size];
    for (int i = 0; i < tile_size; ++i) {
      solved[i] = load_lanes(rows[i] + j);
      for (int k = 0; k < i; ++k) solved[i] -= weights[i][k] * solved[k];
      solved[i] *= weights[i][i];
      store_lanes(rows[i] + j, solved[i]);
    }
  }
}

/// Takes from the four rows of b at `at` what the rows above them account for.
void eliminate_above(const Table& factor, int at, Table& b, int first) {
  const Strided<double> above{factor[0] + at, 1, factor.stride()};
  for (int j = first; j < b.columns(); j += tile_size) {
    add_tile<double>(above, b[0] + j, b.stride(), at, -1, b[at] + j, b.stride());
  }
}

}  // namespace

void Table::reset(int rows, int columns) {
  rows_ = rows;
  columns_ = columns;
  stride_ = round_up(columns);
  // Such strides would put a whole column in a few sets of the cache.
  if (stride_ % 32 == 0) stride_ += tile_size;
  values_.assign(static_cast<std::size_t>((round_up(rows) + tile_size) * stride_), 0);
}

void add_product(Strided<double> a, const Table& b, int first, int depth, double sign, Table& c) {
  for (int j = 0; j < c.columns(); j += tile_size) {
    for (int i = 0; i < c.rows(); i += tile_size) {
      add_tile<double>({a.data + i * a.down, a.down, a.along}, b[first] + j, b.stride(), depth,
                       sign, c[i] + j, c.stride());
    }
  }
}

void add_gram(const Table& x, int first, int count, Table& gram) {
  for (int i = 0; i < gram.rows(); i += tile_size) {
    for (int j = i; j < gram.columns(); j += tile_size) {
      add_tile<double>({x[first] + i, 1, x.stride()}, x[first] + j, x.stride(), count, 1,
                       gram[i] + j, gram.stride());
    }
  }
}

void factorise(Table& a, double least) {
  for (int at = 0; at < a.rows(); at += tile_size) {
    eliminate_above(a, at, a, at);
    factorise_tile(a, at, least);
    substitute_tile<true>(a, at, a, at + tile_size);
  }
}

void solve(const Table& factor, Table& b) {
  const int size = round_up(factor.rows());
  for (int at = 0; at < size; at += tile_size) {
    eliminate_above(factor, at, b, 0);
    substitute_tile<true>(factor, at, b, 0);
  }
  for (int at = size - tile_size; at >= 0; at -= tile_size) {
    const int below = at + tile_size;
    for (int j = 0; j < b.columns(); j += tile_size) {
      add_tile<double>({factor[at] + below, factor.stride(), 1}, b[below] + j, b.stride(),
                       size - below, -1, b[at] + j, b.stride());
    }
    substitute_tile<false>(factor, at, b, 0);
  }
}

Table embed(const Table& x) {
  const int size = x.rows();
  Table turned(x.columns(), size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < x.columns(); ++j) turned[j][i] = x[i][j];
  }
  Table gram(size, size);
  add_gram(turned, 0, turned.rows(), gram);
  double trace = 0;
  for (int i = 0; i < size; ++i) trace += gram[i][i];
  Table embedded(size, size);
  if (trace == 0) return embedded;

  // Centred rows are dependent, so their Gram matrix needs a nudge to have a Cholesky factor.
  const double nudge = 1e-12 * trace;
  for (int i = 0; i < size; ++i) gram[i][i] += nudge;
  factorise(gram, nudge);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j) embedded[i][j] = gram[j][i];
    embedded[i][i] = 1 / gram[i][i];
  }
  return embedded;
}

}  // namespace scalpfield::classify
