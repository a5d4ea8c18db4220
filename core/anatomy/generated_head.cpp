#include "anatomy/generated_head.hpp"

#include "anatomy/star_shape.hpp"

namespace scalpfield::anatomy {
namespace {

// Lengths here are in millimetres.

double skull_reach(const Vector3& direction, double thickness) {
  const Ray ray{{0, 0, 0}, direction};
  const Vector3 axes = 1000 * generated_brain_axes() + Vector3::Constant(thickness);
  const double floor = ray.leaves_plane({0, 0, -1}, 62 + thickness);
  const double over_the_eyes = ray.leaves_plane({0, 0.5, -0.866}, 62 + thickness);
  return soft_min(ray.leaves_ellipsoid({0, 0, 0}, axes), soft_min(floor, over_the_eyes, 12), 12);
}

double scalp_reach(const Vector3& direction) {
  const Ray ray{{0, 0, 0}, direction};
  const double cranium = ray.leaves_ellipsoid({0, 0, 0}, {80, 100, 92});
  const double face = ray.leaves_ellipsoid({0, 36, -62}, {67, 58, 86}, -0.3);
  const double neck = ray.leaves_ellipsoid({0, -18, -90}, {53, 56, 150});
  const double head = soft_max(soft_max(cranium, face, 12), neck, 16);
  return soft_min(head, ray.leaves_plane({0, 0, -1}, 160), 10);
}

/// How far the nose and ears stand out at a point of the plain scalp, and the eyes lie back.
double features_at(const Vector3& p) {
  const double side = std::abs(p.x());
  const double ear = std::hypot((p.y() + 20 + 0.2 * (p.z() + 38)) / 13, (p.z() + 38) / 24);
  const double ears =
      9 * bell(ear * ear) - 6 * bell(std::hypot((p.y() + 15) / 7, (p.z() + 41) / 12));
  if (p.y() < 40) return side > 40 ? ears : 0;
  const double down = p.z() + 69;
  const double nose = 20 * bell(down / (down > 0 ? 19 : 7)) * bell(std::pow(side / 12, 1.4));
  return nose - 5 * bell((side - 30) / 17) * bell((p.z() + 42) / 11);
}

}  // namespace

double generated_brain_reach(const Vector3& direction) { return skull_reach(direction, 0) / 1000; }

std::array<Mesh, 3> generated_layers(int divisions) {
  const auto layer = [&](const std::function<double(const Vector3&)>& reach) {
    return shaped_sphere(divisions, [&](const Vector3& u) { return Vector3(reach(u) / 1000 * u); });
  };
  return {layer([](const Vector3& u) { return skull_reach(u, 0); }),
          layer([](const Vector3& u) { return skull_reach(u, 6); }), layer(scalp_reach)};
}

Mesh generated_scalp() {
  return shaped_sphere(32, [](const Vector3& even) {
    // The face and neck are far off and seen aslant, so they get more of the vertices.
    const Vector3 u = Vector3(even.x(), even.y() + 0.15, even.z() - 0.35).normalized();
    const double reach = scalp_reach(u);
    return Vector3((reach + features_at(reach * u)) / 1000 * u);
  });
}

}  // namespace scalpfield::anatomy
