#include "anatomy/landmarks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::anatomy {
namespace {

/// How far the nasion is below the cranium's centre, seen from there, as on an idealised cap.
constexpr double nasion_dip = 25 * std::numbers::pi / 180;

/// The top of a head, on a guess at which way is forward and which up.
struct Dome {
  Vector3 forward;
  Vector3 up;
  Sphere sphere;
  double roughness = 1;  ///< the root mean square distance from the sphere, in radii

  Vector3 right() const { return cross(forward, up); }
  /// From coordinates in radii.
  Vector3 at(double x, double y, double z) const {
    return sphere.centre + sphere.radius * (x * right() + y * forward + z * up);
  }
};

void refit(Dome& dome, const SurfaceIndex& scalp) {
  constexpr int rays = 60;
  std::vector<Vector3> hits;
  for (int i = 0; i < rays; ++i) {
    const double z = (i + 0.5) / rays;
    const double ring = std::sqrt(1 - z * z);
    const Vector3 ray =
        dome.at(ring * std::cos(2.4 * i), ring * std::sin(2.4 * i), z) - dome.sphere.centre;
    if (const auto t = scalp.first_hit(dome.sphere.centre, ray)) {
      hits.emplace_back(dome.sphere.centre + *t * ray);
    }
  }
  dome.roughness = 1;
  const auto sphere = hits.size() == rays ? fit_sphere(points_from(hits)) : std::nullopt;
  if (!sphere) return;
  double sum = 0;
  for (const Vector3& hit : hits) {
    sum += std::pow((hit - sphere->centre).norm() / sphere->radius - 1, 2);
  }
  dome.sphere = *sphere;
  dome.roughness = std::sqrt(sum / rays);
}

Dome dome_of(const SurfaceIndex& scalp, const Vector3& forward, const Vector3& up) {
  const Mesh& mesh = scalp.mesh();
  Vector3 top = mesh.vertex(0);
  for (int i = 0; i < mesh.size(); ++i) {
    if (mesh.vertex(i).dot(up) > top.dot(up)) top = mesh.vertex(i);
  }
  const Box box = bounds_of(mesh.vertices);
  const double radius = std::min((box.high - box.low).minCoeff() / 2, nominal_radius);
  Dome dome{forward, up, {top - radius * up, radius}};
  for (int pass = 0; pass < 3; ++pass) refit(dome, scalp);
  return dome;
}

/// How far the scalp reaches from (x, y, z) along `direction`, at its outermost; all in radii.
double reach(const SurfaceIndex& scalp, const Dome& dome, const Vector3& from,
             const Vector3& direction) {
  const Vector3 step = dome.sphere.radius * direction;
  const Vector3 outside = dome.at(from.x(), from.y(), from.z()) + 2 * step;
  return 2 - scalp.first_hit(outside, -step).value_or(2);
}

double length_over_width(const SurfaceIndex& scalp, const Dome& dome) {
  const auto span = [&](const Vector3& axis) {
    return reach(scalp, dome, {0, 0, 0.2}, axis) + reach(scalp, dome, {0, 0, 0.2}, -axis);
  };
  return span(dome.forward) / span(dome.right());
}

/// The hollow above a narrow ridge on the front of the head.
std::optional<Vector3> find_nasion(const SurfaceIndex& scalp, const Dome& dome) {
  const auto front = [&](double x, double z) {
    return reach(scalp, dome, {x, 0, z}, dome.forward);
  };
  double best = 0;
  double tip_x = 0;
  double tip_z = 0;
  for (int row = 0; row < 32; ++row) {
    for (int column = -6; column <= 6; ++column) {
      const double x = 0.05 * column;
      const double z = -0.04 * row;
      const double y = front(x, z);
      const double left = front(x - 0.28, z);
      const double right = front(x + 0.28, z);
      const double ridge = y - std::max(left, right);
      if (std::min(left, right) < 0.5 || ridge < 0.11 || y + ridge <= best) continue;
      best = y + ridge;
      tip_x = x;
      tip_z = z;
    }
  }
  if (best == 0) return std::nullopt;
  for (int row = 8; row < 34; ++row) {
    const double z = tip_z + 0.02 * row;
    const double y = front(tip_x, z);
    // Where the bridge stops falling back.
    const bool hollow = front(tip_x, z + 0.06) > y - 0.005 && y < front(tip_x, tip_z) - 0.05;
    if (hollow) return dome.at(tip_x, front(tip_x, z + 0.03), z + 0.03);
  }
  return std::nullopt;
}

Fiducials fiducials_on(const SurfaceIndex& scalp, const Dome& dome, const Vector3& nasion) {
  // The ears are level with the nasion, and a little behind the centre.
  const Vector3 between =
      dome.at(0, -0.1, 0) + (nasion - dome.sphere.centre).dot(dome.up) * dome.up;
  const auto ear = [&](const Vector3& side) {
    return Vector3(between + scalp.first_hit(between, side).value_or(dome.sphere.radius) * side);
  };
  return {nasion, ear(-dome.right()), ear(dome.right())};
}

std::optional<Fiducials> fiducials_by_nose(const SurfaceIndex& scalp, Dome dome) {
  if (dome.roughness > 0.1 || length_over_width(scalp, dome) < 1) return std::nullopt;
  std::optional<Vector3> nasion = find_nasion(scalp, dome);
  if (!nasion) return std::nullopt;
  // A nose may be a little crooked, but one far to a side means that the head is turned.
  if (const double aside = (*nasion - dome.sphere.centre).dot(dome.right());
      std::abs(aside) > 0.08 * dome.sphere.radius) {
    const double ahead = (*nasion - dome.sphere.centre).dot(dome.forward);
    dome.forward = Vector3(ahead * dome.forward + aside * dome.right()).normalized();
  }
  for (int pass = 0; pass < 3; ++pass) {
    const Vector3 offset = *nasion - dome.sphere.centre;
    const double pitch = std::atan2(offset.dot(dome.up), offset.dot(dome.forward)) + nasion_dip;
    const Vector3 forward = std::cos(pitch) * dome.forward + std::sin(pitch) * dome.up;
    dome.up = std::cos(pitch) * dome.up - std::sin(pitch) * dome.forward;
    dome.forward = forward;
    refit(dome, scalp);
    if (pass == 0) nasion = find_nasion(scalp, dome).value_or(*nasion);
  }
  return fiducials_on(scalp, dome, *nasion);
}

}  // namespace

Pose head_frame_of(const Fiducials& fiducials) {
  const auto& [nasion, left, right] = fiducials;
  const Vector3 x = (right - left).normalized();
  const Vector3 origin = left + (nasion - left).dot(x) * x;
  const double width = (right - left).norm();
  const double length = (nasion - origin).norm();
  if (!(width > 0.03 && length > 0.02)) {
    throw Error(ErrorCode::bad_geometry,
                message("The fiducials put the ears ", width * 1e3, " mm apart and the nasion ",
                        length * 1e3, " mm before them, which fits no head. Give the nasion and ",
                        "the left and right preauricular points in millimetres."),
                "fiducials");
  }
  return frame_at(origin, x, (nasion - origin).normalized());
}

Sphere cranium_of(const SurfaceIndex& scalp) { return dome_of(scalp, {0, 1, 0}, {0, 0, 1}).sphere; }

bool is_upside_down(const SurfaceIndex& scalp) {
  const Dome above = dome_of(scalp, {0, 1, 0}, {0, 0, 1});
  const Dome below = dome_of(scalp, {0, 1, 0}, {0, 0, -1});
  return below.roughness < above.roughness && fiducials_by_nose(scalp, below).has_value();
}

EstimatedFiducials estimate_fiducials(const SurfaceIndex& scalp) {
  // The usual axes come first: y forward and z up.
  const std::array<Vector3, 6> axes{
      {{0, 0, 1}, {0, 1, 0}, {1, 0, 0}, {0, 0, -1}, {0, -1, 0}, {-1, 0, 0}}};
  const Dome usual = dome_of(scalp, axes[1], axes[0]);
  if (const auto found = fiducials_by_nose(scalp, usual)) return {*found, true};
  EstimatedFiducials best;
  double least_roughness = 1;
  for (int up = 0; up < 6; ++up) {
    Dome dome = dome_of(scalp, axes[(up + 1) % 6], axes[up]);
    for (const int turn : {1, 2, 4, 5}) {
      dome.forward = axes[(up + turn) % 6];
      if (dome.roughness >= least_roughness) continue;
      if (const auto found = fiducials_by_nose(scalp, dome)) {
        best = {*found, true};
        least_roughness = dome.roughness;
      }
    }
  }
  if (best.by_nose) return best;
  if (usual.roughness > 0.1 || length_over_width(scalp, usual) < 0.95) {
    throw Error(ErrorCode::needs_answer,
                "Nothing tells which way the scalp faces: no nose was found, and it is not shaped "
                "like a head with y forward and z up. Give its nasion and preauricular points.",
                "fiducials");
  }
  const Vector3 ray =
      usual.at(0, std::cos(nasion_dip), -std::sin(nasion_dip)) - usual.sphere.centre;
  const double distance = scalp.first_hit(usual.sphere.centre, ray).value_or(1);
  return {fiducials_on(scalp, usual, usual.sphere.centre + distance * ray), false};
}

}  // namespace scalpfield::anatomy
