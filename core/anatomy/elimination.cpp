#include "anatomy/elimination.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"

namespace scalpfield::anatomy {
namespace {

constexpr Index panel_width = 64;
constexpr Index entries_per_step = 1 << 20;

/// target[i] -= factor * source[i] from `begin` to `end`.
void subtract_scaled(double* __restrict target, const double* __restrict source, double factor,
                     Index begin, Index end) {
  for (Index i = begin; i < end; ++i) target[i] -= factor * source[i];
}

}  // namespace

double Elimination::advance() {
  const Index size = system_.rows();
  if (panel_ >= size) {
    substitute_back();
    return unsolved_ == 0 ? 1 : 0.95 + 0.049 * (1 - static_cast<double>(unsolved_) / size);
  }
  const Index width = std::min(panel_width, size - panel_);
  if (pivots_.empty()) {
    factor_panel(width);
    next_ = panel_ + width;
  }
  const Index count = std::min(system_.cols() - next_, entries_per_step / (size - panel_) + 1);
  update_columns(width, next_, count);
  next_ += count;
  if (next_ == system_.cols()) {
    pivots_.clear();
    panel_ += width;
  }
  return 0.95 * (1 - std::pow(1 - static_cast<double>(panel_) / size, 3));
}

void Elimination::factor_panel(Index width) {
  const Index size = system_.rows();
  for (Index k = panel_; k < panel_ + width; ++k) {
    double* column = &system_(0, k);
    Index pivot = k;
    for (Index i = k + 1; i < size; ++i) {
      if (std::abs(column[i]) > std::abs(column[pivot])) pivot = i;
    }
    if (!std::isnormal(column[pivot])) {
      throw Error(ErrorCode::ill_conditioned,
                  "The head's equations have no single solution. Check that its surfaces do not "
                  "touch and have no triangle without an area.");
    }
    pivots_.push_back(pivot);
    for (Index j = panel_; j < panel_ + width; ++j) std::swap(system_(k, j), system_(pivot, j));
    const double inverse = 1 / column[k];
    for (Index i = k + 1; i < size; ++i) column[i] *= inverse;
    for (Index j = k + 1; j < panel_ + width; ++j) {
      subtract_scaled(&system_(0, j), column, system_(k, j), k + 1, size);
    }
  }
}

void Elimination::update_columns(Index width, Index first, Index count) {
  const Index below = panel_ + width;
  for (Index j = first; j < first + count; ++j) {
    double* column = &system_(0, j);
    for (Index k = 0; k < width; ++k) std::swap(column[panel_ + k], column[pivots_[k]]);
    for (Index k = panel_; k < below; ++k) {
      subtract_scaled(column, &system_(0, k), column[k], k + 1, below);
    }
  }
  const Index rows = system_.rows() - below;
  system_.block(below, first, rows, count).noalias() -=
      system_.block(below, panel_, rows, width) * system_.block(panel_, first, width, count);
}

void Elimination::substitute_back() {
  const Index size = system_.rows();
  const Index sides = system_.cols() - size;
  const Index width = std::min(panel_width, unsolved_);
  const Index first = unsolved_ - width;
  for (Index j = size; j < system_.cols(); ++j) {
    double* column = &system_(0, j);
    for (Index k = unsolved_ - 1; k >= first; --k) {
      column[k] /= system_(k, k);
      subtract_scaled(column, &system_(0, k), column[k], first, k);
    }
  }
  system_.block(0, size, first, sides).noalias() -=
      system_.block(0, first, first, width) * system_.block(first, size, width, sides);
  unsolved_ = first;
}

Matrix Elimination::take_solution() {
  const Index size = system_.rows();
  Matrix solution = system_.block(0, size, size, system_.cols() - size);
  system_ = Matrix();
  return solution;
}

}  // namespace scalpfield::anatomy
