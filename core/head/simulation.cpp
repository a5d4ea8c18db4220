#include "head/simulation.hpp"

#include <cmath>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::head {
namespace {

Vector3 normal_vector(Random& random) {
  return {random.normal(), random.normal(), random.normal()};  // braces fix the order of the draws
}

Matrix courses_of(const Scene& scene, Random& random) {
  Matrix courses(scene.dipoles.positions.cols(), scene.samples);
  for (Index j = 0; j < courses.rows(); ++j) {
    const auto index = static_cast<std::size_t>(j);
    const auto course = index < scene.courses.size() ? scene.courses[index] : std::nullopt;
    if (!course) {
      for (double& value : courses.row(j)) value = scene.samples == 1 ? 1 : random.normal();
    } else if (course->size() == scene.samples && course->allFinite()) {
      courses.row(j) = *course;
    } else {
      throw Error(
          ErrorCode::invalid_argument,
          message("Dipole ", j + 1, "'s course has ", course->size(),
                  " values, but needs a finite one for each of the ", scene.samples, " samples."),
          "dipoles");
    }
  }
  return courses;
}

void add_noise(Matrix& potential, const Vector& noise, Random& random) {
  if (noise.size() != potential.rows()) {
    throw Error(ErrorCode::invalid_argument,
                message("There are ", noise.size(), " noise levels for ", potential.rows(),
                        " electrodes. Give one for each, or one for all."),
                "noise");
  }
  const double size = (potential.rowwise() - potential.colwise().mean()).norm() /
                      std::sqrt(static_cast<double>(potential.size()));
  for (Index t = 0; t < potential.cols(); ++t) {
    for (Index i = 0; i < noise.size(); ++i) potential(i, t) += size * noise(i) * random.normal();
  }
}

}  // namespace

Dipoles random_dipoles(int count, double inner, double outer, Random& random) {
  Dipoles dipoles{Points(3, count), Points(3, count)};
  for (int j = 0; j < count; ++j) {
    Vector3 direction = normal_vector(random).normalized();
    direction.z() = std::abs(direction.z());
    dipoles.positions.col(j) = random.uniform(inner, outer) * direction;
    dipoles.moments.col(j) = 1e-8 * normal_vector(random).normalized();
  }
  return dipoles;
}

Points misplace(const Points& directions, double angle, Random& random) {
  Points moved(3, directions.cols());
  for (Index i = 0; i < moved.cols(); ++i) {
    const Vector3 direction = directions.col(i);
    const Vector3 step = angle / std::numbers::sqrt2 * normal_vector(random);
    moved.col(i) = (direction + step - step.dot(direction) * direction).normalized();
  }
  return moved;
}

Simulation simulate(const Scene& scene, std::uint64_t seed) {
  check_head(scene.head);
  Random random(seed);
  const Points actual =
      misplace(scene.directions, scene.misplacement / scene.head.radius(), random);
  const Matrix courses = courses_of(scene, random);
  Simulation simulation{
      lead_field(scene.head, Quantity::potential, scene.dipoles, actual) * courses,
      lead_field(scene.head, Quantity::csd, scene.dipoles, actual) * courses};
  if (scene.noise.size() > 0) add_noise(simulation.potential, scene.noise, random);
  return simulation;
}

}  // namespace scalpfield::head
