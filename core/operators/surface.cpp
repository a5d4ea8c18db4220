#include "operators/surface.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"
#include "operators/placed_cap.hpp"
#include "operators/series_basis.hpp"
#include "operators/smoothing.hpp"

namespace scalpfield::operators {
namespace {

using Matrix3 = Eigen::Matrix3d;

/// xᵀ form x + linear·x + constant = 0
struct Quadric {
  Matrix3 form;
  Vector3 linear;
  double constant;

  SurfacePoint operator()(const Vector3& direction) const {
    const double a = direction.dot(form * direction);
    const double b = linear.dot(direction);
    const Vector3 position = (std::sqrt(b * b - 4 * a * constant) - b) / (2 * a) * direction;
    const Vector3 gradient = 2 * form * position + linear;
    const Vector3 normal = gradient.normalized();
    return {position, normal, 2 * (form.trace() - normal.dot(form * normal)) / gradient.norm()};
  }
};

/// The form is I plus five traceless parts, orthonormal so that the fit turns with the points.
Matrix3 traceless_part(const Vector& c) {
  const double half = std::sqrt(0.5);
  const double sixth = std::sqrt(1.0 / 6);
  Matrix3 part;
  part << half * c(0) + sixth * c(1), half * c(2), half * c(3),  //
      half * c(2), sixth * c(1) - half * c(0), half * c(4),      //
      half * c(3), half * c(4), -2 * sixth * c(1);
  return part;
}

Quadric fit_quadric(const Points& points) {
  const Index count = points.cols();
  Matrix design = Matrix::Zero(count + 5, 9);
  Matrix target = Matrix::Zero(count + 5, 1);
  for (Index i = 0; i < count; ++i) {
    const Vector3 x = points.col(i);
    for (Index k = 0; k < 5; ++k) design(i, k) = x.dot(traceless_part(Vector::Unit(5, k)) * x);
    design.row(i).tail(4) << x.x(), x.y(), x.z(), 1;
    target(i, 0) = -x.squaredNorm();
  }
  // A cap leaves the height of an ellipsoid loosely fixed, so lean towards a sphere by as much as
  // the points scatter.
  constexpr double usual_eccentricity = 0.15;
  const Matrix residual = design * least_squares(design, target) - target;
  const double scatter = residual.norm() / std::sqrt(count - 9.0);
  for (Index k = 0; k < 5; ++k) design(count + k, k) = scatter / usual_eccentricity + 1e-8;
  const Vector c = least_squares(design, target);
  return {Matrix3::Identity() + traceless_part(c), c.segment<3>(5), c(8)};
}

/// The surface at the distance exp(level + Σ weightᵢ g(u·nodeᵢ)) in the direction u.
struct RadialGraph {
  Points nodes;
  Vector weights;
  double level;
  LegendreKernel value, slope, bend;

  SurfacePoint operator()(const Vector3& u) const {
    double height = level;
    double radial = 0;
    Vector3 gradient = Vector3::Zero();
    Matrix3 hessian = Matrix3::Zero();
    for (Index i = 0; i < nodes.cols(); ++i) {
      const double cosine = u.dot(nodes.col(i));
      const Vector3 tangent = nodes.col(i) - cosine * u;
      const double first = weights(i) * slope(cosine);
      height += weights(i) * value(cosine);
      radial += first * cosine;
      gradient += first * tangent;
      hessian += weights(i) * bend(cosine) * tangent * tangent.transpose();
    }
    hessian -= radial * (Matrix3::Identity() - u * u.transpose());
    const double distance = std::exp(height);
    const double tilt = std::sqrt(1 + gradient.squaredNorm());
    const double bending = hessian.trace() - gradient.dot(hessian * gradient) / (tilt * tilt);
    return {distance * u, (u - gradient) / tilt, (2 - bending) / (distance * tilt)};
  }
};

}  // namespace

Surface unit_sphere() {
  return [](const Vector3& direction) { return SurfacePoint{direction, direction, 2}; };
}

Surface fit_ellipsoid(const Points& points) {
  if (points.cols() >= 10) {
    Quadric quadric = fit_quadric(points);
    const Vector axes = symmetric_eigen(quadric.form).values;
    if (quadric.constant < 0 && axes(0) > axes(2) / 9) return quadric;
  }
  throw Error(ErrorCode::bad_geometry,
              message("No head-shaped ellipsoid fits these ", points.cols(), " electrodes: it ",
                      "takes 10 or more, spread over the head. Use the sphere."),
              "surface");
}

Surface fit_smooth_surface(const Points& points, double most_df) {
  const Points nodes = directions_of(points);
  const Vector heights = points.colwise().norm().array().log().transpose();
  const Spectrum spectrum = spherical_spectrum(4, 60);
  const LegendreKernel value(spectrum);
  const Matrix kernel = value.between(nodes, nodes);
  const SplineSolver solver(kernel, Matrix::Ones(nodes.cols(), 1));
  const Vector power = (solver.modes().transpose() * heights).cwiseAbs2();
  const double lambda = std::max(gcv_curve(solver, power).best.lambda, solver.lambda_for(most_df));
  const Vector weights = solver.precision(lambda) * heights;
  const Spectrum slope = legendre_derivative(spectrum);
  return RadialGraph{nodes,
                     weights,
                     (heights - kernel * weights).mean(),
                     value,
                     LegendreKernel(slope),
                     LegendreKernel(legendre_derivative(slope))};
}

}  // namespace scalpfield::operators
