#include "operators/hjorth.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"
#include "operators/spline.hpp"
#include "operators/stencil.hpp"

namespace scalpfield::operators {
namespace {

using Ring = std::set<Index>;

/// Two electrodes are neighbours unless a third sees them more than 81° apart. That keeps the
/// sides of squares and triangles and drops the diagonals, and regular caps never tie on it.
std::vector<Ring> nearest_rings(const Matrix& chords) {
  constexpr double widest_cosine = 0.1537;
  const Index count = chords.rows();
  const auto blocked = [&](Index i, Index j) {
    for (Index k = 0; k < count; ++k) {
      const double a = chords(k, i);
      const double b = chords(k, j);
      const double c = chords(i, j);
      if (a < c && b < c && a * a + b * b - c * c < 2 * widest_cosine * a * b) return true;
    }
    return false;
  };
  std::vector<Ring> rings(count);
  for (Index i = 0; i < count; ++i) {
    std::vector<double> sorted(chords.col(i).begin(), chords.col(i).end());
    std::sort(sorted.begin(), sorted.end());
    const double third_nearest = sorted[3] * (1 + 1e-6);
    for (Index j = 0; j < count; ++j) {
      if (j != i && (chords(j, i) <= third_nearest || !blocked(i, j))) rings[i].insert(j);
    }
  }
  return rings;
}

/// The ring with its members' neighbours.
Ring widened(const Ring& ring, const std::vector<Ring>& rings, Index centre) {
  Ring wide = ring;
  for (const Index member : ring) wide.insert(rings[member].begin(), rings[member].end());
  wide.erase(centre);
  return wide;
}

/// Where two steps lead in nearly the same direction.
Ring next_nearest_ring(const std::vector<Ring>& rings, const Matrix& chords, Index centre) {
  Ring ring;
  for (const Index via : rings[centre]) {
    for (const Index end : rings[via]) {
      const bool straight = chords(centre, end) > 0.893 * (chords(centre, via) + chords(via, end));
      if (straight && !rings[centre].contains(end)) ring.insert(end);
    }
  }
  return ring;
}

/// 2 x members: the ring flattened about the centre, keeping arc lengths and bearings.
Matrix flatten_ring(const Points& directions, Index centre, const Ring& ring) {
  const Tangents along = tangents_of(directions.col(centre));
  Matrix offsets(2, std::ssize(ring));
  Index column = 0;
  for (const Index member : ring) {
    const double x = along.theta.dot(directions.col(member));
    const double y = along.phi.dot(directions.col(member));
    const double arc =
        std::atan2(std::hypot(x, y), directions.col(centre).dot(directions.col(member)));
    const double bearing = std::atan2(y, x);
    offsets.col(column++) << arc * std::cos(bearing), arc * std::sin(bearing);
  }
  return offsets;
}

bool surrounds_centre(const Matrix& offsets) {
  if (offsets.cols() < 4) return false;
  std::vector<double> bearings;
  for (Index i = 0; i < offsets.cols(); ++i) {
    bearings.push_back(std::atan2(offsets(1, i), offsets(0, i)));
  }
  std::sort(bearings.begin(), bearings.end());
  double gap = bearings.front() + 2 * std::numbers::pi - bearings.back();
  for (std::size_t i = 1; i < bearings.size(); ++i) {
    gap = std::max(gap, bearings[i] - bearings[i - 1]);
  }
  return gap < 2.55;
}

/// The weight of each difference from the centre. On an even ring it is 4 / (d Σd). On an uneven
/// one those weights would take the potential's slope for curvature, so a slope and a saddle are
/// fitted beside the Laplacian.
Vector ring_weights(const Matrix& offsets) {
  const Index count = offsets.cols();
  const Vector distances = offsets.colwise().norm().transpose();
  const double unit = distances.mean();
  const Vector roots = (distances / unit).array().pow(-1.5);
  Matrix design = Matrix::Zero(count + 2, 5);
  for (Index i = 0; i < count; ++i) {
    const double x = offsets(0, i) / unit;
    const double y = offsets(1, i) / unit;
    design.row(i) << (x * x + y * y) / 4, x, y, x * x - y * y, 2 * x * y;
    design.row(i) *= roots(i);
  }
  // Four neighbours leave one saddle unseen; this holds it at zero.
  design(count, 3) = design(count + 1, 4) = 0.05;
  Matrix differences = Matrix::Zero(count + 2, count);
  differences.diagonal() = roots;
  const Vector fitted = least_squares(design, differences).row(0).transpose() / (unit * unit);
  const Vector plain = 4 * distances.cwiseInverse() / distances.sum();
  const bool determined = count >= 4 && split_range(design, 1e-4).range.cols() == 5;
  return determined && fitted.lpNorm<1>() < 20 * plain.sum() ? fitted : plain;
}

Ring ring_for(const Points& directions, const std::vector<Ring>& rings, const Matrix& chords,
              Index centre, int step) {
  Ring ring = step == 1 ? rings[centre] : next_nearest_ring(rings, chords, centre);
  if (surrounds_centre(flatten_ring(directions, centre, ring))) return ring;
  // At the rim, as at a grid's edge, curvature inwards takes a second ring.
  ring = rings[centre];
  for (int i = 0; i < step; ++i) ring = widened(ring, rings, centre);
  if (step == 2 && ring.size() >= rings[centre].size() + 8) {
    for (const Index member : rings[centre]) ring.erase(member);
  }
  return ring;
}

}  // namespace

std::unique_ptr<Estimator> hjorth_estimator(const PlacedCap& cap, int step) {
  if (step != 1 && step != 2) {
    throw Error(ErrorCode::invalid_argument,
                message("Hjorth's step is 1 (small) or 2 (large), not ", step, "."), "step");
  }
  const std::vector<Index> good = cap.good();
  if (const std::size_t least = step == 1 ? 5 : 9; good.size() < least) {
    throw Error(ErrorCode::bad_geometry,
                message("Hjorth's method at step ", step, " needs ", least,
                        " good electrodes with ", "positions, but has ", good.size(), "."),
                "method");
  }
  const Points directions = directions_of(cap.in_radii(cap.positions));
  check_distinct(cap, directions);
  const Index count = cap.size();
  Matrix chords(count, count);
  for (Index i = 0; i < count; ++i) {
    chords.col(i) = (directions.colwise() - directions.col(i)).colwise().norm().transpose();
  }
  const std::vector<Ring> rings = nearest_rings(chords);
  Matrix laplacian = Matrix::Zero(count, count);
  for (Index centre = 0; centre < count; ++centre) {
    const Ring ring = ring_for(directions, rings, chords, centre, step);
    const Vector weights = ring_weights(flatten_ring(directions, centre, ring));
    Index next = 0;
    for (const Index member : ring) laplacian(centre, member) = weights(next++);
    laplacian(centre, centre) = -weights.sum();
  }
  const Spline filler(usual_model(cap.good_directions()), usual_lambda);
  return std::make_unique<Stencil>(directions, true, laplacian,
                                   keep_good_channels(filler.weights({}, directions), good),
                                   filler.precision());
}

}  // namespace scalpfield::operators
