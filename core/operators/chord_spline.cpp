#include "operators/chord_spline.hpp"

#include <algorithm>

#include "base/linear_algebra.hpp"
#include "base/products.hpp"
#include "operators/series_basis.hpp"

namespace scalpfield::operators {
namespace {

// Plain loops, marked cold: every visit downloads this, and few use it.
class ChordSpline final : public Spline {
 public:
  [[gnu::cold]] ChordSpline(const PlacedCap& cap, const Recipe& recipe, const SharedModel& model)
      : Spline(model, recipe.lambda.value_or(0)),
        cap_(cap),
        good_(cap.good()),
        spectrum_(spherical_spectrum(recipe.order.value_or(4), recipe.terms.value_or(50))) {
    for (const Index i : good_) reach_ = std::max(reach_, cap.distance(i, cap.origin));
    // Off a sphere the kernel is not positive definite, so the usual solver does not apply.
    const Index count = std::ssize(good_);
    const LegendreKernel kernel(spectrum_);
    Matrix system(count + 1, count + 1);
    Matrix identity(count + 1, count);
    for (Index j = 0; j < count; ++j) {
      const Vector3 node = cap.positions.col(good_[j]);
      for (Index i = 0; i < count; ++i) {
        system(i, j) = kernel(cosine(good_[i], node)) + (i == j ? recipe.lambda.value_or(0) : 0);
        identity(i, j) = i == j ? 1 : 0;
      }
      system(count, j) = system(j, count) = 1;
      identity(count, j) = 0;
    }
    system(count, count) = 0;
    coefficients_ = least_squares(system, identity, 1e-15);
  }

  [[gnu::cold]] Matrix weights(const Measure& measure, const Points& points) const override {
    if (measure.kind != Measure::Kind::laplacian) return Spline::weights(measure, points);
    Spectrum laplacian = spectrum_;
    for (int n = 0; n < std::ssize(laplacian); ++n) laplacian[n] *= -n * (n + 1.0);
    const LegendreKernel kernel(laplacian);
    const Points directions = directions_of(points);
    const Index count = std::ssize(good_);
    Matrix rows(points.cols(), count + 1);
    for (Index i = 0; i < points.cols(); ++i) {
      const Vector3 point = on_scalp(directions.col(i));
      for (Index j = 0; j < count; ++j) rows(i, j) = kernel(cosine(good_[j], point));
      rows(i, count) = 0;
    }
    return product(rows, coefficients_);
  }

  Factors factors(const Measure& measure, const Points& points) const override {
    if (measure.kind != Measure::Kind::laplacian) return Spline::factors(measure, points);
    return {nullptr, weights(measure, points)};
  }

 private:
  double cosine(Index electrode, const Vector3& point) const {
    const double chord = cap_.distance(electrode, point) / reach_;
    return 1 - chord * chord / 2;
  }

  /// The result depends on a point's distance from the centre, so each gets that of the electrodes
  /// round it. A map then passes through the electrodes' values.
  Vector3 on_scalp(const Vector3& direction) const {
    double sum = 0;
    double shares = 0;
    for (Index i = 0; i < cap_.size(); ++i) {
      const double radius = cap_.distance(i, cap_.centre);
      const double gap = cap_.distance(i, cap_.centre + radius * direction) / radius;
      const double share = 1 / (gap * gap * gap * gap + 1e-60);
      sum += share * radius;
      shares += share;
    }
    return cap_.centre + sum / shares * direction;
  }

  PlacedCap cap_;
  std::vector<Index> good_;
  Spectrum spectrum_;
  double reach_ = 0;     ///< the largest distance of a good electrode from the origin
  Matrix coefficients_;  ///< of the kernels, and last of the constant
};

}  // namespace

std::unique_ptr<Estimator> chord_spline(const PlacedCap& cap, const Recipe& recipe,
                                        const SharedModel& model) {
  return std::make_unique<ChordSpline>(cap, recipe, model);
}

}  // namespace scalpfield::operators
