#include "sources/rotation.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace scalpfield::sources {
namespace {

/// The rigid turn of two columns that maximises their sum of fourth powers.
double best_turn(const Matrix& maps, Index a, Index b) {
  double along = 0;
  double across = 0;
  for (Index e = 0; e < maps.rows(); ++e) {
    const double u = maps(e, a) * maps(e, a) - maps(e, b) * maps(e, b);
    const double v = 2 * maps(e, a) * maps(e, b);
    along += u * u - v * v;
    across += 2 * u * v;
  }
  return std::abs(along) + std::abs(across) < 1e-14 ? 0 : std::atan2(across, along) / 4;
}

void turn_columns(Matrix& matrix, Index a, Index b, double angle) {
  const Vector first = matrix.col(a);
  matrix.col(a) = std::cos(angle) * first + std::sin(angle) * matrix.col(b);
  matrix.col(b) = std::cos(angle) * matrix.col(b) - std::sin(angle) * first;
}

/// The maxima that are reached from a peak at each electrode, the most concentrated first.
std::vector<Vector> electrode_maxima(const Matrix& maps) {
  std::vector<Vector> maxima;
  for (Index e = 0; e < maps.rows(); ++e) {
    if (maps.row(e).norm() < 1e-9) continue;
    const Vector found = most_concentrated(maps, maps.row(e).transpose());
    const auto same = [&](const Vector& other) { return std::abs(other.dot(found)) > 0.9999; };
    if (std::none_of(maxima.begin(), maxima.end(), same)) maxima.push_back(found);
  }
  std::sort(maxima.begin(), maxima.end(), [&](const Vector& a, const Vector& b) {
    return concentration(maps * a) > concentration(maps * b);
  });
  return maxima;
}

/// Puts `mixture` in column k, unless that would bring any column within 6° of the others' span.
/// `inverse` is that of `mixtures`, and the sine of that angle is 1 over the length of its row.
bool try_mixture(Matrix& mixtures, Matrix& inverse, Index k, const Vector& mixture) {
  constexpr double least_sine = 0.1;
  const Vector shares = inverse * mixture;
  if (std::abs(shares(k)) < 1e-9) return false;
  Matrix updated = inverse;
  updated.row(k) /= shares(k);
  for (Index i = 0; i < updated.rows(); ++i) {
    if (i != k) updated.row(i) -= shares(i) / shares(k) * inverse.row(k);
    if (updated.row(i).norm() * least_sine > 1) return false;
  }
  inverse = updated;
  mixtures.col(k) = mixture;
  return true;
}

}  // namespace

double concentration(const Vector& map) {
  return map.cwiseAbs2().squaredNorm() / (map.squaredNorm() * map.squaredNorm());
}

Matrix varimax(const Matrix& maps) {
  // Orthonormal columns keep their sums of squares, so the variance of the squares rises with Σe⁴.
  Matrix turned = maps;
  Matrix rotation = Matrix::Identity(maps.cols(), maps.cols());
  double largest = 1;
  for (int sweep = 0; sweep < 200 && largest > 1e-9; ++sweep) {
    largest = 0;
    for (Index a = 0; a < maps.cols(); ++a) {
      for (Index b = 0; b < a; ++b) {
        const double angle = best_turn(turned, a, b);
        turn_columns(turned, a, b, angle);
        turn_columns(rotation, a, b, angle);
        largest = std::max(largest, std::abs(angle));
      }
    }
  }
  return rotation;
}

Vector most_concentrated(const Matrix& maps, const Vector& start) {
  // Σe⁴ is convex, so moving to its normalised gradient never goes downhill.
  Vector mixture = start.normalized();
  double moved = 1;
  for (int step = 0; step < 5000 && moved > 1e-10; ++step) {
    Vector cubes = maps * mixture;
    for (double& value : cubes) value *= value * value;
    Vector next = maps.transpose() * cubes;
    next.normalize();
    moved = (next - mixture).norm();
    mixture = next;
  }
  return mixture;
}

Oblimax oblimax(const Matrix& maps) {
  const Matrix rigid = varimax(maps);
  Oblimax result{rigid};
  Matrix inverse = rigid.transpose();
  std::vector<Vector> climbed;
  std::vector<Index> order;
  for (Index k = 0; k < rigid.cols(); ++k) {
    climbed.push_back(most_concentrated(maps, rigid.col(k)));
    order.push_back(k);
  }
  // Where two columns climb to one maximum, it belongs to the nearer.
  std::sort(order.begin(), order.end(), [&](Index a, Index b) {
    return climbed[a].dot(rigid.col(a)) > climbed[b].dot(rigid.col(b));
  });
  std::vector<Index> left;
  for (const Index k : order) {
    if (!try_mixture(result.mixtures, inverse, k, climbed[k])) left.push_back(k);
  }
  if (left.empty()) return result;
  // A weak maximum has a small basin, which the rigid rotation can miss (their figure 1b).
  const std::vector<Vector> maxima = electrode_maxima(maps);
  for (const Index k : left) {
    const auto fits = [&](const Vector& m) { return try_mixture(result.mixtures, inverse, k, m); };
    if (std::none_of(maxima.begin(), maxima.end(), fits)) ++result.unresolved;
  }
  return result;
}

}  // namespace scalpfield::sources
