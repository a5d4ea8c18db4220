#include "head/lead_field.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/error.hpp"
#include "base/message.hpp"

namespace scalpfield::head {
namespace {

constexpr int most_terms = 20000;

/// The quantity's gain at each degree, in its unit for a moment of 1 A·m.
std::vector<double> gain_in_units(const LayeredSphere& head, Quantity quantity, int terms) {
  std::vector<double> gain =
      quantity == Quantity::cortical ? cortical_gain(head, terms) : scalp_gain(head, terms);
  const Layer& brain = head.layers.front();
  const double microvolts =
      1e6 / (4 * std::numbers::pi * brain.conductivity * brain.radius * brain.radius);
  const double square_centimetres = 1e4 * head.radius() * head.radius();
  for (int n = 1; n <= terms; ++n) {
    gain[n] *= microvolts;
    if (quantity == Quantity::csd) gain[n] *= n * (n + 1.0) / square_centimetres;
    if (quantity == Quantity::laplacian) gain[n] *= -n * (n + 1.0) / square_centimetres;
  }
  return gain;
}

/// Terms fall off as n³ (distance / surface)ⁿ at worst.
int terms_to_converge(double distance, double surface) {
  double power = 1;
  for (int n = 1; n <= most_terms; ++n) {
    power *= distance / surface;
    if (power * n * n * n < 1e-12) return n;
  }
  throw Error(ErrorCode::invalid_argument,
              message("A dipole is ", (surface - distance) * 1e3,
                      " mm under the surface, too near for its series to converge. Move it deeper, "
                      "or cut the series at a number of terms."),
              "terms");
}

void check_dipoles(const LayeredSphere& head, const Dipoles& dipoles) {
  if (dipoles.moments.cols() != dipoles.positions.cols() || !dipoles.moments.allFinite()) {
    throw Error(ErrorCode::invalid_argument, "Each dipole needs a finite moment.", "dipoles");
  }
  for (Index j = 0; j < dipoles.positions.cols(); ++j) {
    const double distance = dipoles.positions.col(j).norm();
    if (distance < head.brain_radius()) continue;
    throw Error(ErrorCode::invalid_argument,
                message("Dipole ", j + 1, " is ", distance * 1e3,
                        " mm from the centre, but the brain ends at ", head.brain_radius() * 1e3,
                        " mm. Move it inside."),
                "dipoles");
  }
}

/// Σ gain[n] tⁿ⁻¹ (n Pₙ(c) m·u + Pₙ'(c) m·(e - c u)) for a dipole m at t u, in brain radii, seen
/// along e, with c = e·u.
Vector dipole_series(const std::vector<double>& gain, int terms, const Vector3& position,
                     const Vector3& moment, const Points& directions) {
  const double t = position.norm();
  const Vector3 axis = t > 0 ? Vector3(position / t) : Vector3::UnitZ();
  const double radial = moment.dot(axis);
  const Eigen::ArrayXd c = directions.transpose() * axis;
  const Eigen::ArrayXd tangential = directions.transpose() * (moment - radial * axis);
  Eigen::ArrayXd before = Eigen::ArrayXd::Ones(c.size());
  Eigen::ArrayXd legendre = c;
  Eigen::ArrayXd slope = before;
  Eigen::ArrayXd sum = Eigen::ArrayXd::Zero(c.size());
  double power = 1;
  for (int n = 1; n <= terms; ++n) {
    sum += gain[n] * power * (n * radial * legendre + tangential * slope);
    slope = c * slope + (n + 1.0) * legendre;
    before = (2 * n + 1.0) / (n + 1) * c * legendre - n / (n + 1.0) * before;
    before.swap(legendre);
    power *= t;
  }
  return sum;
}

}  // namespace

Matrix lead_field(const LayeredSphere& head, Quantity quantity, const Dipoles& dipoles,
                  const Points& directions, int terms) {
  check_head(head);
  check_dipoles(head, dipoles);
  const double surface = quantity == Quantity::cortical ? head.brain_radius() : head.radius();
  std::vector<int> lengths(dipoles.positions.cols(), terms);
  int longest = std::max(terms, 1);
  for (Index j = 0; terms <= 0 && j < dipoles.positions.cols(); ++j) {
    lengths[j] = terms_to_converge(dipoles.positions.col(j).norm(), surface);
    longest = std::max(longest, lengths[j]);
  }
  const std::vector<double> gain = gain_in_units(head, quantity, longest);
  Matrix field(directions.cols(), dipoles.positions.cols());
  for (Index j = 0; j < field.cols(); ++j) {
    field.col(j) = dipole_series(gain, lengths[j], dipoles.positions.col(j) / head.brain_radius(),
                                 dipoles.moments.col(j), directions);
  }
  return field;
}

}  // namespace scalpfield::head
