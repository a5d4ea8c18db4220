#include "anatomy/elements.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace scalpfield::anatomy {
namespace {

/// A triangle seen from the origin. In both integrals φ is its value at the origin's foot on the
/// plane, plus a slope; the divergence theorem turns the slope's part into integrals along the
/// sides.
class SeenTriangle {
 public:
  SeenTriangle(const Corners& y, const Vector3& normal, double area)
      : y_(y), r_{y[0].norm(), y[1].norm(), y[2].norm()}, height_(normal.dot(y[0])) {
    // Van Oosterom and Strackee's solid angle; none from the triangle's own corners.
    if (const double product = r_[0] * r_[1] * r_[2]; product > 0) {
      angle_ =
          2 * std::atan2(2 * area * height_, product + y[0].dot(y[1]) * r_[2] +
                                                 y[1].dot(y[2]) * r_[0] + y[2].dot(y[0]) * r_[1]);
    }
    for (int k = 0; k < 3; ++k) {
      const Vector3 chord = y[(k + 1) % 3] - y[k];
      const double length = chord.norm();
      const double sum = r_[k] + r_[(k + 1) % 3];
      // On the side itself the logarithm diverges, but whatever multiplies it is zero.
      const bool on_side = sum - length < 1e-12 * length;
      const Vector3 outwards = cross(chord, normal);
      sides_[k] = {outwards / length, length, chord.dot(y[k]) / length,
                   on_side ? 0 : std::log((sum + length) / (sum - length))};
      gradients_[(k + 2) % 3] = outwards / (-2 * area);
    }
  }

  /// ∫ φ dΩ for each corner.
  Vector3 solid_angles() const {
    Vector3 slope = Vector3::Zero();
    for (const Side& side : sides_) slope -= height_ * side.logarithm * side.outwards;
    return by_corner(angle_, slope);
  }

  /// ∫ φ / distance dS for each corner.
  Vector3 potentials() const {
    double constant = -height_ * angle_;
    Vector3 slope = Vector3::Zero();
    for (int k = 0; k < 3; ++k) {
      const auto& [outwards, length, start, logarithm] = sides_[k];
      const double across = outwards.dot(y_[k]);
      const double along = (start + length) * r_[(k + 1) % 3] - start * r_[k] +
                           (across * across + height_ * height_) * logarithm;
      constant += across * logarithm;
      slope += along / 2 * outwards;
    }
    return by_corner(constant, slope);
  }

 private:
  /// Side k runs from corner k to the next.
  struct Side {
    Vector3 outwards;  ///< a unit vector in the plane
    double length;
    double start;      ///< along it, from the foot of the origin
    double logarithm;  ///< ∫ dl / distance
  };

  Vector3 by_corner(double constant, const Vector3& slope) const {
    Vector3 result;
    for (int k = 0; k < 3; ++k) result[k] = constant + gradients_[k].dot(slope - constant * y_[k]);
    return result;
  }

  Corners y_;
  std::array<double, 3> r_;
  double height_;
  double angle_ = 0;
  std::array<Side, 3> sides_;
  Corners gradients_;  ///< of each corner's φ
};

}  // namespace

Elements::Elements(const Mesh& mesh) : vertices_(mesh.vertices), areas_(Vector::Zero(mesh.size())) {
  for (const Triangle& triangle : mesh.triangles) {
    const Corners c = mesh.corners(triangle);
    const Vector3 area = area_vector(c);
    if (area.norm() == 0) continue;
    double longest = 0;
    for (int k = 0; k < 3; ++k) {
      longest = std::max(longest, (c[(k + 1) % 3] - c[k]).squaredNorm());
      areas_[triangle[k]] += area.norm() / 3;
    }
    panels_.push_back(
        {triangle, (c[0] + c[1] + c[2]) / 3, area.normalized(), area.norm(), 9 * longest});
  }
}

Vector Elements::distances_from(const Vector3& point) const {
  Vector distances(vertices_.cols());
  for (Index i = 0; i < distances.size(); ++i) distances[i] = (vertices_.col(i) - point).norm();
  return distances;
}

Corners Elements::offsets_from(const Vector3& point, const Panel& panel) const {
  const auto [a, b, c] = panel.corners;
  return {vertices_.col(a) - point, vertices_.col(b) - point, vertices_.col(c) - point};
}

// The far rule gives the centre 3/4 of the area, and each corner 1/12.

Vector Elements::solid_angles(const Vector3& point, double total) const {
  Vector kernel = distances_from(point);
  const Index nearest =
      std::min_element(kernel.data(), kernel.data() + kernel.size()) - kernel.data();
  for (double& value : kernel) value = 1 / (12 * value * value * value + 1e-300);
  Vector sums = Vector::Zero(vertices_.cols());
  for (const Panel& panel : panels_) {
    const Vector3 offset = panel.centre - point;
    const double squared = offset.dot(offset);
    if (squared > panel.near) {
      const double weight = panel.area * panel.normal.dot(offset);
      const double middle = 0.25 / (squared * std::sqrt(squared));
      for (const int corner : panel.corners) sums[corner] += weight * (middle + kernel[corner]);
    } else {
      const Vector3 exact =
          SeenTriangle(offsets_from(point, panel), panel.normal, panel.area).solid_angles();
      for (int k = 0; k < 3; ++k) sums[panel.corners[k]] += exact[k];
    }
  }
  sums *= 0.25 / std::numbers::pi;
  sums[nearest] += total - sums.sum();
  return sums;
}

Vector Elements::potentials(const Vector3& point) const {
  Vector kernel = distances_from(point);
  for (double& value : kernel) value = 1 / (12 * value + 1e-300);
  Vector sums = Vector::Zero(vertices_.cols());
  for (const Panel& panel : panels_) {
    const double squared = (panel.centre - point).squaredNorm();
    if (squared > panel.near) {
      const double middle = 0.25 / std::sqrt(squared);
      for (const int corner : panel.corners) sums[corner] += panel.area * (middle + kernel[corner]);
    } else {
      const Vector3 exact =
          SeenTriangle(offsets_from(point, panel), panel.normal, panel.area).potentials();
      for (int k = 0; k < 3; ++k) sums[panel.corners[k]] += exact[k];
    }
  }
  return sums;
}

}  // namespace scalpfield::anatomy
