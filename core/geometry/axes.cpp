#include "geometry/axes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/linear_algebra.hpp"
#include "base/message.hpp"
#include "geometry/matching.hpp"
#include "geometry/sphere.hpp"

namespace scalpfield {
namespace {

// Mean angles in degrees. Caps and conventions differ by up to about 20, a wrong axis by 60 or
// more.
constexpr double ordinary_misfit = 25;
constexpr double hopeless_misfit = 40;

Vector3 cross_product(const Vector3& a, const Vector3& b) {
  return {a.y() * b.z() - a.z() * b.y(), a.z() * b.x() - a.x() * b.z(),
          a.x() * b.y() - a.y() * b.x()};
}

Vector3 centre_of_head(const Points& points) {
  if (common_radius(points)) return Vector3::Zero();
  return fit_sphere(points).value_or(Sphere{}).centre;
}

/// The best of the 48 ways to exchange and reverse axes. Electrodes in one plane fit their mirror
/// image as well, so a mirror must be clearly better.
Matrix best_exchange(const LabelledDirections& directions) {
  Matrix best = Matrix::Identity(3, 3);
  double least = 180;
  int order[] = {0, 1, 2};
  do {
    for (unsigned signs = 0; signs < 8; ++signs) {
      Matrix axes = Matrix::Zero(3, 3);
      for (unsigned row = 0; row < 3; ++row) axes(row, order[row]) = (signs >> row) % 2 ? -1 : 1;
      const bool mirror = cross_product(axes.col(0), axes.col(1)).dot(Vector3(axes.col(2))) < 0;
      const double misfit = mean_angle(axes, directions) + (mirror ? 5 : 0);
      if (misfit >= least) continue;
      least = misfit;
      best = axes;
    }
  } while (std::next_permutation(order, order + 3));
  return best;
}

/// The orthogonal Procrustes solution m (mᵀm)^(-1/2), with m = usual givenᵀ, if that is settled.
std::optional<Matrix> best_rotation(const LabelledDirections& directions) {
  const Matrix m = Matrix(directions.usual) * Matrix(directions.given.transpose());
  const SymmetricEigen squared = symmetric_eigen(m.transpose() * m);
  if (directions.given.cols() < 8 || squared.values[0] <= 0.01 * squared.values[2]) {
    return std::nullopt;
  }
  Matrix scaled = squared.vectors;
  for (Index i = 0; i < 3; ++i) scaled.col(i) /= std::sqrt(squared.values[i]);
  return Matrix(m * Matrix(scaled * squared.vectors.transpose()));
}

}  // namespace

std::optional<Frame> fiducial_frame(const Vector3& nasion, const Vector3& left,
                                    const Vector3& right, const Points& electrodes) {
  const Vector3 x = (right - left).normalized();
  const Vector3 origin = left + x * x.dot(nasion - left);
  const double width = (right - left).norm();
  if (width == 0 || (nasion - origin).norm() < 0.1 * width) return std::nullopt;
  const Vector3 y = (nasion - origin).normalized();
  Vector3 z = cross_product(x, y);
  if (z.dot(electrodes.rowwise().mean() - origin) < -0.05 * width) z = -z;
  Frame frame{origin, Matrix(3, 3)};
  frame.axes.row(0) = x;
  frame.axes.row(1) = y;
  frame.axes.row(2) = z;
  return frame;
}

std::optional<LabelledDirections> labelled_directions(std::span<const Electrode> electrodes) {
  std::vector<std::string> labels;
  for (const Electrode& electrode : electrodes) labels.push_back(electrode.label);
  const std::optional<Montage> cap = choose_cap(labels);
  if (!cap) return std::nullopt;
  const Match match = match_labels(labels, *cap);
  if (match.count < 4) return std::nullopt;
  std::vector<Electrode> given;
  std::vector<Electrode> usual;
  for (std::size_t i = 0; i < electrodes.size(); ++i) {
    if (match.site_of[i] < 0) continue;
    given.push_back(electrodes[i]);
    usual.push_back(match.sites[match.site_of[i]]);
  }
  return LabelledDirections{
      directions_from(centre_of_head(positions_of(electrodes)), positions_of(given)),
      directions_from(centre_of_head(positions_of(cap->electrodes)), positions_of(usual))};
}

double mean_angle(const Matrix& axes, const LabelledDirections& directions) {
  const Eigen::Matrix3d turn = axes;
  double sum = 0;
  for (Index i = 0; i < directions.given.cols(); ++i) {
    const double cosine = directions.usual.col(i).dot(turn * directions.given.col(i));
    sum += std::acos(std::clamp(cosine, -1.0, 1.0));
  }
  return sum / static_cast<double>(directions.given.cols()) * 180 / std::numbers::pi;
}

Matrix axes_from_labels(const LabelledDirections& directions) {
  Matrix identity = Matrix::Identity(3, 3);
  const double as_given = mean_angle(identity, directions);
  if (as_given <= ordinary_misfit) return identity;
  Matrix axes = best_exchange(directions);
  double misfit = mean_angle(axes, directions);
  if (const auto rotation = best_rotation(directions); rotation && misfit > ordinary_misfit / 2) {
    if (const double turned = mean_angle(*rotation, directions); turned < 0.6 * misfit) {
      axes = *rotation;
      misfit = turned;
    }
  }
  return misfit < hopeless_misfit && misfit < 0.6 * as_given ? axes : identity;
}

std::string describe_axes(const Matrix& axes) {
  static constexpr const char* ways[3][2] = {
      {"to the left", "to the right"}, {"to the back", "to the nose"}, {"down", "up"}};
  std::vector<std::string> parts;
  for (Index column = 0; column < 3; ++column) {
    Index row = 0;
    if (axes.col(column).cwiseAbs().maxCoeff(&row) < 0.999) return "slanted axes";
    parts.push_back(message(std::string(1, "xyz"[column]), " ", ways[row][axes(row, column) > 0]));
  }
  return list_names(parts);
}

}  // namespace scalpfield
