#include "clean/picard.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/linear_algebra.hpp"
#include "base/products.hpp"
#include "base/random.hpp"

namespace scalpfield::clean {
namespace {

constexpr std::size_t steps_remembered = 7;
constexpr double least_curvature = 0.01;
constexpr int most_halvings = 10;
/// Sums of floats cannot show a change of the loss much smaller than this.
constexpr double least_seen_gain = 1e-5;

double inner(const Matrix& a, const Matrix& b) {
  double sum = 0;
  for (Index i = 0; i < a.size(); ++i) sum += a.data()[i] * b.data()[i];
  return sum;
}

/// By scaling and squaring a Taylor series.
Matrix exponential(Matrix a) {
  int squarings = 0;
  const double norm = std::sqrt(inner(a, a));
  while (squarings < 64 && std::ldexp(norm, -squarings) > 0.25) ++squarings;
  a *= std::ldexp(1.0, -squarings);
  Matrix term = a;
  Matrix sum = Matrix::Identity(a.rows(), a.cols()) + a;
  for (int k = 2; k < 14 && inner(term, term) > 1e-32; ++k) {
    term = product(term, a) / k;
    sum += term;
  }
  for (; squarings > 0; --squarings) sum = product(sum, sum);
  return sum;
}

}  // namespace

Matrix random_rotation(Index size, std::uint64_t seed) {
  Random random(seed);
  Matrix draws(size, size);
  for (Index i = 0; i < draws.size(); ++i) draws.data()[i] = random.normal();
  return split_range(draws).range;
}

Picard::Picard(Matrix start, Index frames, PicardSettings settings)
    : settings_(settings),
      size_(start.rows()),
      frames_(static_cast<double>(frames)),
      trial_(std::move(start)),
      signs_(Vector::Ones(size_)) {}

double Picard::loss(const Point& point) const {
  double sum = 0;
  for (Index i = 0; i < size_; ++i) sum += signs_(i) * point.means(i, size_ + 1);
  if (settings_.orthogonal) return sum;
  const std::optional<Matrix> factor = cholesky(point.covariance);
  if (!factor) return INFINITY;
  for (Index i = 0; i < size_; ++i) sum += point.covariance(i, i) / 2 - std::log((*factor)(i, i));
  return sum;
}

Matrix Picard::gradient(const Point& point) const {
  Matrix result(size_, size_);
  for (Index j = 0; j < size_; ++j) {
    for (Index i = 0; i < size_; ++i) {
      const double own = signs_(i) * point.means(i, j);
      result(i, j) = settings_.orthogonal ? (own - signs_(j) * point.means(j, i)) / 2
                                          : own + point.covariance(i, j) - (i == j ? 1 : 0);
    }
  }
  return result;
}

// Near the optimum the slopes at both ends still tell what the losses cannot (Hager & Zhang 2005).
double Picard::gain(const Point& point) const {
  const double seen = loss(here_) - loss(point);
  if (!(std::abs(seen) < least_seen_gain)) return seen;
  return -(inner(gradient_, move_) + inner(gradient(point), move_)) / 2;
}

bool Picard::update_signs() {
  bool has_changed = false;
  for (Index i = 0; i < size_; ++i) {
    const double slope = 1 - here_.means(i, size_);
    const double sign = slope * here_.covariance(i, i) < here_.means(i, i) ? -1 : 1;
    has_changed = std::exchange(signs_(i), sign) != sign || has_changed;
  }
  return has_changed;
}

// The Hessian as it would be for independent sources: a 2 x 2 block for each pair.
Matrix Picard::precondition(const Matrix& direction) const {
  const auto peakedness = [&](Index i) {
    return signs_(i) * (1 - here_.means(i, size_) - here_.means(i, i));
  };
  const auto curvature = [&](Index i, Index j) {
    return (1 + signs_(i)) * here_.covariance(j, j) - signs_(i) * here_.means(i, size_ + 2 + j);
  };
  Matrix result(size_, size_);
  for (Index j = 0; j < size_; ++j) {
    for (Index i = 0; i < size_; ++i) {
      if (settings_.orthogonal) {
        const double shared = std::max((peakedness(i) + peakedness(j)) / 2, least_curvature);
        result(i, j) = (direction(i, j) - direction(j, i)) / (2 * shared);
        continue;
      }
      const double a = curvature(i, j), b = curvature(j, i);
      const double lift = std::max(least_curvature - (a + b - std::hypot(a - b, 2)) / 2, 0.0);
      result(i, j) =
          i == j ? direction(i, i) / (a + 1)
                 : ((b + lift) * direction(i, j) - direction(j, i)) / ((a + lift) * (b + lift) - 1);
    }
  }
  return result;
}

// The two loops of L-BFGS.
Matrix Picard::descent() const {
  Matrix direction = gradient_;
  std::vector<double> shares(memory_.size());
  for (std::size_t k = memory_.size(); k-- > 0;) {
    shares[k] = memory_[k].inverse_curvature * inner(memory_[k].move, direction);
    direction -= shares[k] * memory_[k].change;
  }
  direction = precondition(direction);
  for (std::size_t k = 0; k < memory_.size(); ++k) {
    const Step& step = memory_[k];
    direction -= (step.inverse_curvature * inner(step.change, direction) - shares[k]) * step.move;
  }
  return -direction;
}

void Picard::accept(Point point) {
  const bool is_first = here_.means.size() == 0;
  here_ = std::move(point);
  const bool signs_changed = update_signs();
  const Matrix before = std::exchange(gradient_, gradient(here_));
  gradient_size_ = gradient_.cwiseAbs().maxCoeff();
  if (!is_first) {
    ++iterations_;
    Matrix change = gradient_ - before;
    const double inverse_curvature = 1 / inner(move_, change);
    memory_.push_back({move_, std::move(change), inverse_curvature});
    if (memory_.size() > steps_remembered) memory_.pop_front();
    if (signs_changed || !std::isfinite(inverse_curvature)) memory_.clear();
  }
  is_done_ = has_converged() || iterations_ >= settings_.most_iterations;
  halvings_ = 0;
  is_plain_descent_ = false;
  if (!is_done_) try_move(descent());
}

void Picard::try_move(Matrix move) {
  move_ = std::move(move);
  trial_ = settings_.orthogonal ? product(exponential(move_), here_.unmixing)
                                : Matrix(here_.unmixing + product(move_, here_.unmixing));
}

void Picard::take(const Matrix& sums) {
  Point point{trial_, symmetric_product(trial_, transposed(trial_)), sums / frames_};
  if (here_.means.size() == 0 || gain(point) > 0) {
    accept(std::move(point));
  } else if (++halvings_ < most_halvings) {
    try_move(move_ / 2);
  } else if (std::exchange(is_plain_descent_, true)) {
    is_done_ = true;
  } else {
    memory_.clear();
    halvings_ = 0;
    try_move(-gradient_);
  }
}

}  // namespace scalpfield::clean
