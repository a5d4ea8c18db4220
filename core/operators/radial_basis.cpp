#include "operators/radial_basis.hpp"

#include <cmath>
#include <utility>

#include "operators/placed_cap.hpp"

namespace scalpfield::operators {
namespace {

/// What the surface's measures need of a function in space.
struct SpaceDerivatives {
  double value;
  Vector3 gradient;
  double tangential;  ///< ∇²f - nᵀ (Hess f) n
};

double whole_power(double base, int exponent) {
  double result = 1;
  for (int i = 0; i < exponent; ++i) result *= base;
  return result;
}

SpaceDerivatives kernel_derivatives(const RadialKernel& kernel, const Vector3& node,
                                    const SurfacePoint& at) {
  const Vector3 offset = at.position - node;
  const double squared = offset.squaredNorm();
  const RadialValues f = kernel(squared);
  const double height = offset.dot(at.normal);
  const double sideways = squared > 0 ? 1 - height * height / squared : 1;
  return {f.value, 2 * f.slope * offset, 4 * (f.slope + f.bend * sideways)};
}

/// The monomial differentiated along the given axes; -1 is none.
double monomial(std::array<int, 3> exponents, const Vector3& x, int first = -1, int second = -1) {
  double factor = 1;
  if (first >= 0) factor *= exponents[first]--;
  if (second >= 0) factor *= exponents[second]--;
  for (int axis = 0; axis < 3; ++axis) factor *= whole_power(x(axis), exponents[axis]);
  return factor;
}

SpaceDerivatives monomial_derivatives(const std::array<int, 3>& exponents, const SurfacePoint& at) {
  SpaceDerivatives f{monomial(exponents, at.position), Vector3::Zero(), 0};
  for (int i = 0; i < 3; ++i) {
    f.gradient(i) = monomial(exponents, at.position, i);
    for (int j = 0; j < 3; ++j) {
      const double projector = (i == j ? 1 : 0) - at.normal(i) * at.normal(j);
      f.tangential += projector * monomial(exponents, at.position, i, j);
    }
  }
  return f;
}

/// A column for each of `count` functions, which `derivatives(function, point)` describes.
template <class Derivatives>
Matrix measure_on_surface(Measure::Kind kind, const std::vector<SurfacePoint>& points, Index count,
                          Derivatives derivatives) {
  const auto size = static_cast<Index>(points.size());
  Matrix rows(kind == Measure::Kind::gradient ? 2 * size : size, count);
  for (Index i = 0; i < size; ++i) {
    const SurfacePoint& at = points[i];
    const Tangents along = tangents_of(at.normal);
    for (Index j = 0; j < count; ++j) {
      const SpaceDerivatives f = derivatives(j, at);
      if (kind == Measure::Kind::gradient) {
        rows(2 * i, j) = f.gradient.dot(along.theta);
        rows(2 * i + 1, j) = f.gradient.dot(along.phi);
      } else if (kind == Measure::Kind::laplacian) {
        rows(i, j) = f.tangential - at.curvature * f.gradient.dot(at.normal);
      } else {
        rows(i, j) = f.value;
      }
    }
  }
  return rows;
}

}  // namespace

RadialKernel thin_plate_kernel(int order) {
  return [order](double s) {
    const double power = order - 1.5;
    const double lower = (order % 2 == 1 ? 1 : -1) * std::sqrt(s) * whole_power(s, order - 3);
    return RadialValues{lower * s, power * lower, power * (power - 1) * lower};
  };
}

RadialKernel new_orleans_kernel(double omega) {
  return [omega](double s) {
    if (s == 0) return RadialValues{0, 0, 0};
    const double logarithm = std::log(s + omega * omega);
    const double ratio = s / (s + omega * omega);
    return RadialValues{-s * s * logarithm, -s * (2 * logarithm + ratio),
                        -s * (2 * logarithm + ratio * (4 - ratio))};
  };
}

RadialBasis::RadialBasis(RadialKernel kernel, int degree, Surface surface, const Points& nodes)
    : kernel_(std::move(kernel)), surface_(std::move(surface)), nodes_(3, nodes.cols()) {
  for (Index i = 0; i < nodes.cols(); ++i) nodes_.col(i) = surface_(nodes.col(i)).position;
  for (int x = 0; x <= degree; ++x) {
    for (int y = 0; x + y <= degree; ++y) {
      for (int z = 0; x + y + z <= degree; ++z) exponents_.push_back({x, y, z});
    }
  }
}

BasisRows RadialBasis::rows(const Measure& measure, const Points& directions) const {
  std::vector<SurfacePoint> points;
  points.reserve(directions.cols());
  for (Index i = 0; i < directions.cols(); ++i) points.push_back(surface_(directions.col(i)));
  const auto of_kernel = [&](Index j, const SurfacePoint& at) {
    return kernel_derivatives(kernel_, nodes_.col(j), at);
  };
  const auto of_monomial = [&](Index j, const SurfacePoint& at) {
    return monomial_derivatives(exponents_[j], at);
  };
  return {measure_on_surface(measure.kind, points, nodes_.cols(), of_kernel),
          measure_on_surface(measure.kind, points, std::ssize(exponents_), of_monomial)};
}

Points RadialBasis::normals(const Points& directions) const {
  Points normals(3, directions.cols());
  for (Index i = 0; i < normals.cols(); ++i) normals.col(i) = surface_(directions.col(i)).normal;
  return normals;
}

}  // namespace scalpfield::operators
