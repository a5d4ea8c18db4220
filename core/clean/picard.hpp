#pragma once

#include <cstdint>
#include <deque>

#include "base/matrix.hpp"

namespace scalpfield::clean {

struct PicardSettings {
  bool orthogonal = true;  ///< finds FastICA's solution, and otherwise extended Infomax's
  double tolerance = 1e-7;
  int most_iterations = 500;
};

/// A seeded orthogonal matrix.
Matrix random_rotation(Index size, std::uint64_t seed);

/// Extended Picard (Ablin, Cardoso & Gramfort 2018) on white data. It never sees the data: give
/// take() the WhiteFrames' sums at trial(), however many threads made them, until it is done.
class Picard {
 public:
  Picard(Matrix start, Index frames, PicardSettings settings);

  /// The unmixing matrix to try next; once done, the result.
  const Matrix& trial() const { return is_done_ ? here_.unmixing : trial_; }
  void take(const Matrix& sums);

  bool is_done() const { return is_done_; }
  bool has_converged() const { return gradient_size_ < settings_.tolerance; }
  int iterations() const { return iterations_; }
  double gradient_size() const { return gradient_size_; }

 private:
  /// The means at one unmixing matrix.
  struct Point {
    Matrix unmixing;
    Matrix covariance;
    Matrix means;
  };
  struct Step {
    Matrix move;
    Matrix change;  ///< of the gradient
    double inverse_curvature = 0;
  };

  double loss(const Point& point) const;
  Matrix gradient(const Point& point) const;
  double gain(const Point& point) const;
  bool update_signs();
  Matrix precondition(const Matrix& direction) const;
  Matrix descent() const;
  void accept(Point point);
  void try_move(Matrix move);

  PicardSettings settings_;
  Index size_;
  double frames_;
  Matrix trial_;
  Point here_;
  Vector signs_;  ///< 1 for a peaked source, and -1 for a flat one such as mains
  Matrix gradient_;
  Matrix move_;
  std::deque<Step> memory_;
  int halvings_ = 0;
  bool is_plain_descent_ = false;
  bool is_done_ = false;
  int iterations_ = 0;
  double gradient_size_ = 1;
};

}  // namespace scalpfield::clean
