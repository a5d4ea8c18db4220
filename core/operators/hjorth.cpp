#include "operators/hjorth.hpp"

#include <algorithm>
#include <cmath>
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

/// Where two steps lead in nearly the same direction; or, if that leaves too few, in any.
Ring next_nearest_ring(const std::vector<Ring>& rings, const Matrix& chords, Index centre) {
  Ring straight;
  Ring any;
  for (const Index via : rings[centre]) {
    for (const Index end : rings[via]) {
      if (end == centre || rings[centre].contains(end)) continue;
      any.insert(end);
      if (chords(centre, end) > 0.893 * (chords(centre, via) + chords(via, end)))
        straight.insert(end);
    }
  }
  return straight.size() >= 3 ? straight : any.size() >= 3 ? any : rings[centre];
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

struct RingFit {
  Ring ring;
  Vector weights;  ///< of each member's difference from the centre
  double leak;     ///< what a slope of 1 adds to the Laplacian
  double centre;   ///< the centre's weight over that on an even ring
};

/// The weight of each difference from the centre. On an even ring it is 4 / (d Σd). On an uneven
/// one those weights would take the potential's slope for curvature, so a slope and a saddle are
/// fitted beside the Laplacian.
RingFit fit_ring(const Points& directions, Index centre, const Ring& ring) {
  const Matrix offsets = flatten_ring(directions, centre, ring);
  const Index count = offsets.cols();
  const Vector distances = offsets.colwise().norm().transpose();
  const double unit = distances.mean();
  const Vector roots = (distances / unit).array().pow(-1.5);
  Matrix design = Matrix::Zero(count + 4, 5);
  for (Index i = 0; i < count; ++i) {
    const double x = offsets(0, i) / unit;
    const double y = offsets(1, i) / unit;
    design.row(i) << (x * x + y * y) / 4, x, y, x * x - y * y, 2 * x * y;
    design.row(i) *= roots(i);
  }
  // A ring of three or four cannot fix all five. Slope and saddle are held back by the ratio of
  // the next Taylor term to theirs in a broad wave, which vanishes as the ring shrinks.
  const double phase = 1.5 * unit;
  design(count, 1) = design(count + 1, 2) = phase * phase / 6;
  design(count + 2, 3) = design(count + 3, 4) = 2 * phase / 3;
  Matrix differences = Matrix::Zero(count + 4, count);
  differences.diagonal() = roots;
  const Vector fitted = least_squares(design, differences).row(0).transpose() / (unit * unit);
  const double even = 4 * distances.cwiseInverse().sum() / distances.sum();
  return {ring, fitted, (offsets * fitted).norm(), fitted.sum() / even};
}

/// At the rim a ring may be too one-sided to tell slope from curvature. As at a grid's edge, the
/// next ring then helps; but it can turn a peak into a trough, so only a gross leak may cost that.
RingFit choose_ring(const Points& directions, const std::vector<Ring>& rings, Index centre,
                    const Ring& ring) {
  RingFit near = fit_ring(directions, centre, ring);
  if (near.leak < 0.2 && near.centre > 0) return near;
  Ring wider = ring;
  for (const Index member : ring) {
    for (const Index next : rings[member]) {
      if (next != centre && !rings[centre].contains(next)) wider.insert(next);
    }
  }
  RingFit wide = fit_ring(directions, centre, wider);
  const bool helps = wide.leak < near.leak / 2 && (wide.centre > 0.1 || near.leak > 2);
  return helps || near.centre <= 0 ? wide : near;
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
    const Ring ring = step == 1 ? rings[centre] : next_nearest_ring(rings, chords, centre);
    const RingFit fit = choose_ring(directions, rings, centre, ring);
    Index next = 0;
    for (const Index member : fit.ring) laplacian(centre, member) = fit.weights(next++);
    laplacian(centre, centre) = -fit.weights.sum();
  }
  const Spline filler(usual_model(cap.good_directions()), usual_lambda);
  return std::make_unique<Stencil>(directions, true, laplacian,
                                   keep_good_channels(filler.weights({}, directions), good),
                                   filler.precision());
}

}  // namespace scalpfield::operators
