#include "anatomy/spheres.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"
#include "geometry/sphere.hpp"

namespace scalpfield::anatomy {
namespace {

/// A dipole in a homogeneous sphere, on the line from the centre to the real one.
struct EquivalentDipole {
  double reach;   ///< its distance from the centre over the real dipole's
  double weight;  ///< its moment over the real dipole's
};

/// Berg's approximation of the layers by a few such dipoles. At degree n they give
/// Σ weight reachⁿ⁻¹ of the homogeneous sphere's potential. The reaches are Chebyshev nodes in the
/// logarithm of the depth, which leaves a linear fit, and are added until the series is matched.
std::vector<EquivalentDipole> equivalent_dipoles(const head::LayeredSphere& layers) {
  if (layers.layers.size() == 1) return {{1, 1}};
  const double brain = layers.brain_radius() / layers.radius();
  const int terms = static_cast<int>(std::clamp(-20 / std::log(brain), 40.0, 2000.0));
  const std::vector<double> gain = head::scalp_gain(layers, terms);
  Matrix wanted(terms, 1);
  for (int n = 1; n <= terms; ++n) wanted(n - 1, 0) = gain[n] * n / (2 * n + 1) / (brain * brain);
  double error = 0;
  for (int count = 6; count <= 32; count += count < 12 ? 1 : 4) {
    std::vector<EquivalentDipole> dipoles(count);
    Matrix powers(terms, count);
    for (int k = 0; k < count; ++k) {
      const double node = (1 - std::cos(std::numbers::pi * k / (count - 1))) / 2;
      const double distance = 1 - std::pow(1 - brain, node);
      dipoles[k].reach = distance / brain;
      double power = 1;
      for (int n = 0; n < terms; ++n, power *= distance) powers(n, k) = power;
    }
    const Matrix weights = least_squares(powers, wanted, 1e-14);
    for (int k = 0; k < count; ++k) dipoles[k].weight = weights(k, 0);
    error = (powers * weights - wanted).norm() / wanted.norm();
    if (error < 2e-6 || (count == 32 && error < 1e-3)) return dipoles;
  }
  throw Error(ErrorCode::ill_conditioned,
              message("These layers can be modelled only to ", 100 * error, "%. Give them ",
                      "thicknesses and conductivities nearer to a head's."),
              "shells");
}

class SphereConductor final : public Conductor {
 public:
  SphereConductor(const head::LayeredSphere& layers, Vector3 middle, const Points& positions,
                  bool half)
      : middle_(std::move(middle)), half_(half) {
    head::check_head(layers);
    radius_ = layers.radius();
    brain_ = brain_radius_of(layers);
    dipoles_ = equivalent_dipoles(layers);
    // From V per A·m to µV per nA·m.
    scale_ = 1e-3 / (4 * std::numbers::pi * layers.layers[0].conductivity * radius_ * radius_);
    electrodes_ = directions_from(middle_, positions);
    directions_.resize(electrodes_.cols(), 3);
    for (Index i = 0; i < electrodes_.cols(); ++i) {
      Vector3 direction = electrodes_.col(i);
      if (half && direction.z() < 0) {
        const double angle = std::atan2(direction.y(), direction.x());
        direction = {std::cos(angle), std::sin(angle), 0};
      }
      for (int axis = 0; axis < 3; ++axis) directions_(i, axis) = direction[axis];
      electrodes_.col(i) = middle_ + radius_ * direction;
    }
  }

  const Points& electrodes() const override { return electrodes_; }

  Matrix lead_field(const Points& points) const override {
    const Index count = directions_.rows();
    Matrix field = Matrix::Zero(count, 3 * points.cols());
    for (Index j = 0; j < points.cols(); ++j) {
      Vector3 source = (points.col(j) - middle_) / radius_;
      source /= std::max(1.0, source.norm() / 0.9999);
      double* columns = field.data() + 3 * j * count;
      for (const auto& [reach, weight] : dipoles_) {
        const Vector3 at = reach * source;
        add_dipole(at, scale_ * weight, 1, columns);
        if (half_) add_dipole({at.x(), at.y(), -at.z()}, scale_ * weight, -1, columns);
      }
    }
    return field;
  }

  double margin(const Vector3& point) const override {
    const Vector3 offset = point - middle_;
    return half_ ? std::min(brain_ - offset.norm(), offset.z()) : brain_ - offset.norm();
  }

  double least_margin() const override { return brain_ / 80; }

  Box bounds() const override {
    return {middle_ - brain_ * Vector3(1, 1, half_ ? 0 : 1), middle_ + Vector3::Constant(brain_)};
  }

  Vector3 centre() const override { return middle_ + Vector3(0, 0, half_ ? brain_ / 2 : 0); }

 private:
  /// Klein & Carney's eq. 12 for a dipole at r in the unit sphere, gathered as a E - b r.
  void add_dipole(const Vector3& r, double weight, double z_sign, double* columns) const {
    const Index count = directions_.rows();
    const double* __restrict e = directions_.data();
    double* __restrict out_x = columns;
    double* __restrict out_y = columns + count;
    double* __restrict out_z = columns + 2 * count;
    const double x = r.x();
    const double y = r.y();
    const double z = r.z();
    const double sum = 1 + r.squaredNorm();
    for (Index i = 0; i < count; ++i) {
      const double c = e[i] * x + e[count + i] * y + e[2 * count + i] * z;
      const double d2 = sum - 2 * c;
      const double d = std::sqrt(d2);
      const double g = d + 1 - c;
      const double q = weight / (d2 * d * g);
      const double a = (2 * g + d2 * (g + c)) * q;
      const double b = (2 * g + d2) * q;
      out_x[i] += a * e[i] - b * x;
      out_y[i] += a * e[count + i] - b * y;
      out_z[i] += z_sign * (a * e[2 * count + i] - b * z);
    }
  }

  Vector3 middle_;
  bool half_;
  double radius_ = 0;
  double brain_ = 0;
  double scale_ = 0;
  std::vector<EquivalentDipole> dipoles_;
  Points electrodes_;
  Matrix directions_;  ///< electrodes x 3
};

}  // namespace

double brain_radius_of(const head::LayeredSphere& layers) {
  return layers.layers.size() > 1 ? layers.brain_radius()
                                  : head::four_shell_sphere(layers.radius()).brain_radius();
}

std::unique_ptr<Conductor> sphere_conductor(const head::LayeredSphere& layers,
                                            const Vector3& centre, const Points& electrodes) {
  return std::make_unique<SphereConductor>(layers, centre, electrodes, false);
}

std::unique_ptr<Conductor> half_sphere_conductor(const head::LayeredSphere& layers,
                                                 const Vector3& centre, const Points& electrodes) {
  return std::make_unique<SphereConductor>(layers, centre, electrodes, true);
}

}  // namespace scalpfield::anatomy
