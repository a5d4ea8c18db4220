#include "operators/stencil.hpp"

#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::operators {

Stencil::Stencil(Points electrodes, bool on_sphere, Matrix laplacian, Matrix fill, Matrix precision)
    : electrodes_(std::move(electrodes)),
      on_sphere_(on_sphere),
      laplacian_(std::move(laplacian)),
      fill_(std::move(fill)),
      precision_(std::move(precision)) {}

Matrix Stencil::weights(const Measure& measure, const Points& points) const {
  if (measure.kind == Measure::Kind::gradient || measure.kind == Measure::Kind::filtered) {
    throw Error(ErrorCode::invalid_argument,
                "The field and the exact inverse need a spline, not finite differences.", "method");
  }
  Matrix rows = fill_;
  if (measure.kind != Measure::Kind::value) rows = laplacian_ * rows;
  if (measure.kind == Measure::Kind::biharmonic) rows = laplacian_ * rows;
  const Points places = on_sphere_ ? directions_of(points) : points;
  std::vector<Index> nearest(places.cols());
  for (Index i = 0; i < places.cols(); ++i) {
    (electrodes_.colwise() - places.col(i)).colwise().squaredNorm().minCoeff(&nearest[i]);
  }
  return pick_rows(rows, nearest);
}

Matrix keep_good_channels(Matrix estimates, const std::vector<Index>& good) {
  for (Index column = 0; column < estimates.cols(); ++column) {
    estimates.row(good[column]).setZero();
    estimates(good[column], column) = 1;
  }
  return estimates;
}

void check_distinct(const PlacedCap& cap, const Points& places) {
  constexpr double least_distance = 1e-6;  // metres
  for (Index i = 0; i < places.cols(); ++i) {
    for (Index j = 0; j < i; ++j) {
      if ((places.col(i) - places.col(j)).norm() * cap.radius > least_distance) continue;
      throw Error(ErrorCode::bad_geometry,
                  message(cap.labels[j], " and ", cap.labels[i], " are at the same place, so no ",
                          "difference can be taken. Correct the positions, or use a spline."),
                  "montage");
    }
  }
}

}  // namespace scalpfield::operators
