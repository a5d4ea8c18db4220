#include "operators/placed_cap.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::operators {

std::vector<Index> PlacedCap::good() const {
  std::vector<Index> channels;
  for (Index i = 0; i < size(); ++i) {
    if (std::find(bad.begin(), bad.end(), i) == bad.end()) channels.push_back(i);
  }
  return channels;
}

// Inlining it would add to the first load.
[[gnu::noinline]] double PlacedCap::distance(Index electrode, const Vector3& point) const {
  return (positions.col(electrode) - point).norm();
}

Points PlacedCap::good_directions() const {
  return directions_of(in_radii(pick_columns(positions, good())));
}

void check_cap(const PlacedCap& cap) {
  constexpr Index most_electrodes = 1025;  // the readers' limit, and an added reference
  if (cap.size() > most_electrodes) {
    throw Error(
        ErrorCode::limit_exceeded,
        message("An operator takes at most 1024 channels, and there are ", cap.size(), "."));
  }
  const auto outside = [&](Index i) { return i < 0 || i >= cap.size(); };
  if (static_cast<Index>(cap.labels.size()) != cap.size() || !cap.positions.allFinite() ||
      !cap.centre.allFinite() || !std::isfinite(cap.radius) || cap.radius <= 0 ||
      std::any_of(cap.bad.begin(), cap.bad.end(), outside)) {
    throw Error(ErrorCode::invalid_argument,
                message("The placement has ", cap.labels.size(), " labels and ", cap.size(),
                        " positions. It needs a finite position for each label, and a sphere."));
  }
  if (cap.good().empty()) {
    throw Error(ErrorCode::no_positions,
                "No channel is left that is good and has a position. Give a montage, or mark "
                "fewer channels as bad.",
                cap.bad.empty() ? "montage" : "bad");
  }
}

std::string closest_pair(const PlacedCap& cap) {
  const std::vector<Index> good = cap.good();
  const Points directions = cap.good_directions();
  double least = INFINITY;
  std::string pair;
  for (Index i = 0; i < directions.cols(); ++i) {
    for (Index j = 0; j < i; ++j) {
      const double distance = (directions.col(i) - directions.col(j)).norm();
      if (distance >= least) continue;
      least = distance;
      pair = message(cap.labels[good[j]], " and ", cap.labels[good[i]]);
    }
  }
  return message(pair, ", ", std::round(least * cap.radius * 1e4) / 10, " mm apart");
}

Points directions_of(const Points& points) {
  Points directions(3, points.cols());
  for (Index i = 0; i < points.cols(); ++i) {
    const double length = points.col(i).norm();
    if (!(length > 1e-9) || !std::isfinite(length)) {
      throw Error(ErrorCode::bad_geometry,
                  message("Point ", i + 1, " has no direction from the centre of the head. Give ",
                          "positions on or near the scalp."));
    }
    directions.col(i) = points.col(i) / length;
  }
  return directions;
}

std::vector<Index> nearest_others(const Points& directions, Index index, Index count) {
  const Vector closeness = directions.transpose() * directions.col(index);
  std::vector<Index> others(directions.cols());
  std::iota(others.begin(), others.end(), 0);
  others.erase(others.begin() + index);
  count = std::min<Index>(count, std::ssize(others));
  std::partial_sort(others.begin(), others.begin() + count, others.end(),
                    [&](Index a, Index b) { return closeness(a) > closeness(b); });
  others.resize(count);
  return others;
}

std::vector<Index> mirror_images(const Points& directions) {
  constexpr double tolerance = 0.03;  // 3 mm
  std::vector<Index> images(directions.cols());
  for (Index i = 0; i < directions.cols(); ++i) {
    const Vector3 image(-directions(0, i), directions(1, i), directions(2, i));
    const Vector closeness = directions.transpose() * image;
    if (closeness.maxCoeff(&images[i]) < std::cos(tolerance)) return {};
  }
  for (Index i = 0; i < directions.cols(); ++i) {
    if (images[images[i]] != i) return {};
  }
  return images;
}

Points spiral_directions(Index count, double lowest) {
  const double golden_angle = std::numbers::pi * (3 - std::sqrt(5.0));
  Points directions(3, count);
  for (Index i = 0; i < count; ++i) {
    const double z = 1 - (1 - lowest) * (i + 0.5) / count;
    const double ring = std::sqrt(1 - z * z);
    directions.col(i) << ring * std::cos(golden_angle * i), ring * std::sin(golden_angle * i), z;
  }
  return directions;
}

Matrix pick_columns(const Matrix& matrix, const std::vector<Index>& columns) {
  Matrix picked(matrix.rows(), static_cast<Index>(columns.size()));
  for (Index i = 0; i < picked.cols(); ++i) picked.col(i) = matrix.col(columns[i]);
  return picked;
}

Matrix pick_rows(const Matrix& matrix, const std::vector<Index>& rows) {
  Matrix picked(static_cast<Index>(rows.size()), matrix.cols());
  for (Index j = 0; j < picked.cols(); ++j) {
    for (Index i = 0; i < picked.rows(); ++i) picked(i, j) = matrix(rows[i], j);
  }
  return picked;
}

}  // namespace scalpfield::operators
