#include "anatomy/alignment.hpp"

#include <algorithm>
#include <cmath>

#include "anatomy/generated_head.hpp"
#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"

namespace scalpfield::anatomy {
namespace {

/// About how far a fit may go from its start; 0 holds that part still.
struct Freedom {
  double shift;    ///< metres
  double turn;     ///< radians
  double size;     ///< as a fraction
  double stretch;  ///< of one axis against the others
};

double tenths_of_mm(double metres) { return std::round(metres * 1e4) / 10; }

bool is_idealised(const Cap& cap) {
  Pose centred;
  centred.shift = -cap.sphere.centre;
  return common_radius(centred.apply_to_all(cap.positions)).has_value();
}

double mean_gap(const SurfaceIndex& scalp, const Points& points) {
  double sum = 0;
  for (Index i = 0; i < points.cols(); ++i) sum += std::abs(scalp.depth(points.col(i)));
  return sum / points.cols();
}

Points projected(const SurfaceIndex& scalp, Points points) {
  for (Index i = 0; i < points.cols(); ++i) points.col(i) = scalp.nearest(points.col(i)).position;
  return points;
}

/// Along the lines from `centre`, which keeps an idealised cap's angles.
Points projected_from(const Vector3& centre, const SurfaceIndex& scalp, Points points) {
  for (Index i = 0; i < points.cols(); ++i) {
    const Vector3 ray = points.col(i) - centre;
    const auto t = scalp.first_hit(centre, ray);
    points.col(i) = t ? Vector3(centre + *t * ray) : scalp.nearest(points.col(i)).position;
  }
  return points;
}

/// Iterative closest points, by distances to tangent planes, with a pull towards `start`. Turns
/// and stretches are about `pivot`, one of the points' own frame.
Pose fit_pose(const SurfaceIndex& scalp, const Points& points, const Vector3& pivot,
              const Pose& start, const Freedom& freedom) {
  constexpr int unknowns = 10;
  const auto [shift, turn, size, stretch] = freedom;
  const std::array<double, unknowns> spreads{shift, shift, shift,   turn,    turn,
                                             turn,  size,  stretch, stretch, stretch};
  // Neighbouring electrodes err alike, so any cap counts as 30 points, each good to 3 mm.
  const double noise = 0.003 * std::sqrt(std::max(1.0, points.cols() / 30.0));
  std::array<double, unknowns> x{};
  Pose pose = start;
  for (int pass = 0; pass < 15; ++pass) {
    Matrix slopes = Matrix::Zero(points.cols() + unknowns, unknowns);
    Matrix gaps(slopes.rows(), 1);
    for (Index i = 0; i < points.cols(); ++i) {
      const Vector3 point = pose.apply(points.col(i));
      const Vector3 arm = point - pose.apply(pivot);
      const SurfacePoint foot = scalp.nearest(point);
      const Vector3 n = scalp.normal_at(foot);
      const Vector3 torque = cross(arm, n);
      const double gap = n.dot(foot.position - point);
      const double weight = 1 / (noise * std::hypot(1, gap / 0.01));  // strays count for less
      const std::array<double, unknowns> row{n[0],          n[1],         n[2],       torque[0],
                                             torque[1],     torque[2],    n.dot(arm), n[0] * arm[0],
                                             n[1] * arm[1], n[2] * arm[2]};
      for (int k = 0; k < unknowns; ++k) slopes(i, k) = weight * spreads[k] * row[k];
      gaps(i, 0) = weight * gap;
    }
    for (int k = 0; k < unknowns; ++k) {
      slopes(points.cols() + k, k) = 1;
      gaps(points.cols() + k, 0) = -x[k];
    }
    const Matrix change = least_squares(slopes, gaps);
    for (int k = 0; k < unknowns; ++k) x[k] += change(k, 0);
    pose.rotation = rotation_by(turn * Vector3(x[3], x[4], x[5])) * start.rotation;
    for (int k = 0; k < 3; ++k) {
      pose.scale[k] = start.scale[k] * std::exp(size * x[6] + stretch * x[7 + k]);
    }
    pose.shift += start.apply(pivot) + shift * Vector3(x[0], x[1], x[2]) - pose.apply(pivot);
  }
  return pose;
}

Fiducials posed(const Pose& pose, Fiducials fiducials) {
  for (Vector3& point : fiducials) point = pose.apply(point);
  return fiducials;
}

/// Stretches a spherical cap so that its nasion, ears, vertex and back meet the scalp's.
Points stretch_over(const SurfaceIndex& scalp, const Fiducials& fiducials, const Cap& cap) {
  const Points directions = directions_from(cap.sphere.centre, cap.positions);
  const double level =
      cap.fiducials
          ? std::clamp(((*cap.fiducials)[0] - cap.sphere.centre).normalized().z(), -0.7, 0.3)
          : -0.4226;
  const double ring = std::sqrt(1 - level * level);
  const double front = fiducials[0].y();
  const double height = scalp.first_hit({0, 0, 0}, {0, 0, 1}).value_or(1.4 * front);
  const Vector3 centre(0, 0, height * -level / (1 - level));
  const double back = scalp.first_hit({0, 0, height / 10}, {0, -1, 0}).value_or(front);
  Points points(3, directions.cols());
  for (Index i = 0; i < points.cols(); ++i) {
    const Vector3 u = directions.col(i);
    points.col(i) =
        Vector3(u.x() / ring * std::abs(fiducials[u.x() < 0 ? 1 : 2].x()),
                u.y() / ring * (u.y() < 0 ? back : front), (u.z() - level) / (1 - level) * height);
  }
  return projected_from(centre, scalp, points);
}

void report_gap(double gap, const char* remedy, const char* setting, Alignment& alignment) {
  const std::string text =
      message("The electrodes are on average ", tenths_of_mm(gap), " mm from the scalp");
  if (gap > 0.015) throw Error(ErrorCode::bad_geometry, message(text, ". ", remedy), setting);
  alignment.warnings.push_back(
      message(text, ", and were moved on to it.", gap > 0.006 ? " Check them on the head." : ""));
}

/// `scalp` is in the frame of its fiducials. Gives the pose that takes the electrodes there.
Pose fit_measured(const SurfaceIndex& scalp, bool trusted, const Cap& cap, Alignment& alignment) {
  Pose pose;
  if (cap.fiducials) {
    pose = head_frame_of(*cap.fiducials);
  } else {
    pose.shift = cranium_of(scalp).centre - cap.sphere.centre;
    alignment.warnings.emplace_back(
        "The electrodes have no fiducials, so they were fitted to the scalp's shape.");
  }
  const Pose start = pose;
  const bool exact = trusted && cap.fiducials;
  if (!exact) pose = fit_pose(scalp, cap.positions, cap.sphere.centre, start, {0.01, 0.05, 0, 0});
  const double gap = mean_gap(scalp, pose.apply_to_all(cap.positions));
  if (gap < (exact ? 0.006 : 0.004)) return pose;
  const Vector3 pivot = cap.fiducials ? start.undo({0, 0, 0}) : cap.sphere.centre;
  Pose scaled = fit_pose(scalp, cap.positions, pivot, start,
                         {exact ? 0.002 : 0.01, exact ? 0 : 0.05, 0.2, 0.05});
  const double size = std::cbrt(scaled.scale.prod());
  if (size < 0.6 || size > 1.6) return pose;
  alignment.warnings.push_back(message("The cap missed the scalp by ", tenths_of_mm(gap),
                                       " mm on average, as one from ",
                                       "another head would, so it was stretched to fit, to ",
                                       std::lround(100 * size), "% of its size."));
  return scaled;
}

void check_fiducials(const SurfaceIndex& scalp, const Fiducials& fiducials) {
  const std::array<const char*, 3> names{"nasion", "left preauricular point",
                                         "right preauricular point"};
  for (int k = 0; k < 3; ++k) {
    const double gap = std::abs(scalp.depth(fiducials[k]));
    if (gap < 0.02) continue;
    throw Error(ErrorCode::bad_geometry,
                message("The ", names[k], " is ", tenths_of_mm(gap), " mm from the scalp. Give ",
                        "the fiducials in millimetres, in the frame of the meshes."),
                "fiducials");
  }
}

}  // namespace

Alignment align_generated(const SurfaceIndex& scalp, const Cap& cap) {
  Pose inwards;  // from the cap to the generated head
  inwards.scale.setConstant(generated_radius / cap.sphere.radius);
  inwards.shift = -inwards.apply(cap.sphere.centre);
  const bool idealised = is_idealised(cap);
  if (!idealised) {
    inwards = fit_pose(scalp, cap.positions, cap.sphere.centre, inwards, {0.005, 0, 0.05, 0.05});
  }
  const Points inside = inwards.apply_to_all(cap.positions);
  Alignment alignment;
  alignment.pose.scale = inwards.scale.cwiseInverse();
  alignment.pose.shift = inwards.undo({0, 0, 0});
  alignment.electrodes = inwards.undo_all(idealised ? projected_from({0, 0, 0}, scalp, inside)
                                                    : projected(scalp, inside));
  if (!idealised) {
    report_gap(mean_gap(scalp, inside), "They do not outline a head: check the montage.", "montage",
               alignment);
  }
  return alignment;
}

Alignment align_by_fiducials(const SurfaceIndex& scalp, const std::optional<Fiducials>& fiducials,
                             const Cap& cap) {
  Alignment alignment;
  const EstimatedFiducials found =
      fiducials ? EstimatedFiducials{*fiducials} : estimate_fiducials(scalp);
  if (!fiducials) {
    alignment.warnings.push_back(message(
        "The scalp's fiducials were estimated from ",
        found.by_nose ? "its nose and shape" : "its axes, taken as x right, y forward and z up",
        ", and may be off by a centimetre or more. Give them for a true alignment."));
  }
  const Pose frame = head_frame_of(found.points);
  if (fiducials) check_fiducials(scalp, *fiducials);
  const SurfaceIndex upright({frame.apply_to_all(scalp.mesh().vertices), scalp.mesh().triangles});
  if (fiducials && is_upside_down(upright)) refuse_swapped_ears();
  alignment.pose = frame;
  if (is_idealised(cap)) {
    alignment.electrodes = stretch_over(upright, posed(frame, found.points), cap);
    alignment.warnings.emplace_back(
        "The cap's positions are idealised, so it was stretched over the scalp. Measured positions "
        "are more accurate.");
  } else {
    const Pose fit = fit_measured(upright, fiducials.has_value(), cap, alignment);
    const Points moved = fit.apply_to_all(cap.positions);
    report_gap(mean_gap(upright, moved),
               "Check the fiducials, and that left and right are not swapped.", "fiducials",
               alignment);
    const Pose rigid{fit.rotation, Vector3::Ones(), fit.shift};
    const Matrix3 back = fit.rotation.transpose();
    alignment.pose = {back * frame.rotation, Vector3::Ones(), rigid.undo(frame.shift)};
    alignment.electrodes = rigid.undo_all(projected(upright, moved));
  }
  alignment.fiducials = posed(alignment.pose, found.points);
  return alignment;
}

Alignment align_in_place(const SurfaceIndex& scalp, const Cap& cap) {
  Alignment alignment;
  report_gap(mean_gap(scalp, cap.positions), "They are not in its frame: align them by fiducials.",
             "alignment", alignment);
  alignment.electrodes = projected(scalp, cap.positions);
  return alignment;
}

void refuse_swapped_ears() {
  throw Error(ErrorCode::bad_geometry,
              "These fiducials turn the head upside down, so left and right must be swapped. Give "
              "the nasion, the person's own left ear, and then the right.",
              "fiducials");
}

bool lies_on(const SurfaceIndex& scalp, const Cap& cap) {
  return mean_gap(scalp, cap.positions) < (is_idealised(cap) ? 0.001 : 0.0025);
}

}  // namespace scalpfield::anatomy
