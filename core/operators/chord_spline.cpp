#include "operators/chord_spline.hpp"

#include "base/linear_algebra.hpp"
#include "base/products.hpp"
#include "operators/series_basis.hpp"

namespace scalpfield::operators {
namespace {

Matrix series_of_chords(const Spectrum& spectrum, const Points& points, const Points& nodes) {
  const LegendreKernel kernel(spectrum);
  Matrix values(points.cols(), nodes.cols());
  for (Index j = 0; j < nodes.cols(); ++j) {
    for (Index i = 0; i < points.cols(); ++i) {
      values(i, j) = kernel(1 - (points.col(i) - nodes.col(j)).squaredNorm() / 2);
    }
  }
  return values;
}

class ChordSpline final : public Spline {
 public:
  ChordSpline(const PlacedCap& cap, const Recipe& recipe, const SharedModel& model)
      : Spline(model, recipe.lambda.value_or(0)),
        spectrum_(spherical_spectrum(recipe.order.value_or(4), recipe.terms.value_or(50))),
        electrodes_(cap.in_radii(cap.positions)),
        origin_((cap.origin - cap.centre) / cap.radius),
        nodes_(Points(pick_columns(electrodes_, cap.good())).colwise() - origin_),
        reach_(nodes_.colwise().norm().maxCoeff()) {
    nodes_ /= reach_;
    // Off a sphere the kernel is not positive definite, so the usual solver does not apply.
    const Index count = nodes_.cols();
    Matrix system = Matrix::Ones(count + 1, count + 1);
    system.topLeftCorner(count, count) = series_of_chords(spectrum_, nodes_, nodes_);
    system.diagonal().array() += recipe.lambda.value_or(0);
    system(count, count) = 0;
    coefficients_ = least_squares(system, Matrix::Identity(count + 1, count), 1e-15).topRows(count);
  }

  Matrix weights(const Measure& measure, const Points& points) const override {
    if (measure.kind != Measure::Kind::laplacian) return Spline::weights(measure, points);
    Spectrum laplacian = spectrum_;
    for (int n = 0; n < std::ssize(laplacian); ++n) laplacian[n] *= -n * (n + 1.0);
    return product(series_of_chords(laplacian, on_scalp(points), nodes_), coefficients_);
  }

  Factors factors(const Measure& measure, const Points& points) const override {
    if (measure.kind != Measure::Kind::laplacian) return Spline::factors(measure, points);
    return {nullptr, weights(measure, points)};
  }

 private:
  /// The result depends on a point's distance from the centre, so each gets that of the electrodes
  /// round it. A map then passes through the electrodes' values.
  Points on_scalp(const Points& points) const {
    const Points directions = directions_of(electrodes_);
    const Vector distances = electrodes_.colwise().norm().transpose();
    Points moved = directions_of(points);
    for (Index i = 0; i < moved.cols(); ++i) {
      const Vector3 direction = moved.col(i);
      const Vector gaps = (directions.colwise() - direction).colwise().squaredNorm().transpose();
      const Vector shares = (gaps.array().square() + 1e-60).inverse();
      moved.col(i) = (direction * shares.dot(distances) / shares.sum() - origin_) / reach_;
    }
    return moved;
  }

  Spectrum spectrum_;
  Points electrodes_;  ///< all of them, and the origin, as points are given
  Vector3 origin_;
  Points nodes_;  ///< the good ones, from the origin, with the furthest at 1
  double reach_;
  Matrix coefficients_;
};

}  // namespace

std::unique_ptr<Estimator> chord_spline(const PlacedCap& cap, const Recipe& recipe,
                                        const SharedModel& model) {
  return std::make_unique<ChordSpline>(cap, recipe, model);
}

}  // namespace scalpfield::operators
