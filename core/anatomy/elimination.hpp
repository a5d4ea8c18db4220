#pragma once

#include <utility>
#include <vector>

#include "base/matrix.hpp"

namespace scalpfield::anatomy {

/// Solves a x = b by blocked Gaussian elimination with row pivoting. Unlike Eigen's LU it works in
/// steps of some milliseconds, and in the memory of its argument.
class Elimination {
 public:
  Elimination() = default;
  /// `system` is the square matrix a with the columns of b after it.
  explicit Elimination(Matrix system) : system_(std::move(system)), unsolved_(system_.rows()) {}

  /// Does a step, and gives the fraction done. Throws ill_conditioned if a is singular.
  double advance();
  /// x, once advance() has given 1. Frees the system.
  Matrix take_solution();

 private:
  void factor_panel(Index width);
  void update_columns(Index width, Index first, Index count);
  void substitute_back();

  Matrix system_;
  std::vector<Index> pivots_;  ///< of the current panel
  Index panel_ = 0;            ///< its first column
  Index next_ = 0;             ///< the first column that it has not been applied to
  Index unsolved_ = 0;         ///< the rows of x still to find
};

}  // namespace scalpfield::anatomy
