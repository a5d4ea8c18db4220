#include "anatomy/conductor.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::anatomy {

Points Conductor::volume_grid(double spacing) const {
  constexpr double most_points = 500'000;
  const Box box = bounds();
  const Vector3 middle = centre();
  const auto refuse = [&](ErrorCode code, const char* cause) {
    return Error(code, message("A grid spacing of ", spacing * 1e3, " mm ", cause, ". Try 5 mm."),
                 "spacing");
  };
  if (!(spacing > 0)) throw refuse(ErrorCode::invalid_argument, "is not above 0");
  // A brain fills about half of its box.
  if ((box.high - box.low).prod() > 2 * most_points * std::pow(spacing, 3)) {
    throw refuse(ErrorCode::limit_exceeded, "gives over 500,000 points");
  }
  const auto first = [&](int axis) {
    return -static_cast<int>((middle - box.low)[axis] / spacing);
  };
  const auto last = [&](int axis) { return static_cast<int>((box.high - middle)[axis] / spacing); };
  std::vector<Vector3> points;
  for (int k = first(2); k <= last(2); ++k) {
    for (int j = first(1); j <= last(1); ++j) {
      // The margin changes no faster than the position, so one look settles several points.
      for (int i = first(0); i <= last(0);) {
        const double spare = margin(middle + spacing * Vector3(i, j, k)) - least_margin();
        const int end = i + 1 + static_cast<int>(std::abs(spare) / spacing * 0.999);
        for (; i < end; ++i) {
          if (spare >= 0) points.emplace_back(middle + spacing * Vector3(i, j, k));
        }
      }
    }
  }
  if (points.empty()) throw refuse(ErrorCode::invalid_argument, "leaves no point in the brain");
  return points_from(points);
}

Vector3 Conductor::keep_inside(const Vector3& point) const {
  if (margin(point) >= least_margin()) return point;
  Vector3 inside = centre();
  Vector3 outside = point;
  for (int halving = 0; halving < 30; ++halving) {
    const Vector3 between = (inside + outside) / 2;
    (margin(between) >= least_margin() ? inside : outside) = between;
  }
  return inside;
}

Points Conductor::checked_sources(Points points) const {
  for (Index j = 0; j < points.cols(); ++j) {
    const double outside = -margin(points.col(j));
    if (outside > 0.005) {
      throw Error(ErrorCode::invalid_argument,
                  message("Point ", j + 1, " is ", outside * 1e3, " mm outside the brain. Give ",
                          "points inside it, in millimetres in the head frame."));
    }
    if (outside > 0) points.col(j) = keep_inside(points.col(j));
  }
  return points;
}

}  // namespace scalpfield::anatomy
