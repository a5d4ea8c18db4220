#include "sources/beamformer.hpp"

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "base/linear_algebra.hpp"
#include "base/message.hpp"
#include "sources/sensors.hpp"

namespace scalpfield::sources {
namespace {

SymmetricEigen loaded_eigen(Matrix covariance, double load, const char* name) {
  covariance.diagonal().array() += load;
  SymmetricEigen eigen = symmetric_eigen(covariance);
  if (eigen.values.minCoeff() > 1e-12 * eigen.values.maxCoeff()) return eigen;
  throw Error(ErrorCode::ill_conditioned,
              message("The covariance of the ", name, " cannot be inverted: it has too few ",
                      "independent samples for ", covariance.rows(),
                      " signals. Raise the loading, say to 0.01."),
              "loading");
}

/// The variance of the white noise at the electrodes: the mean eigenvalue of the potentials'
/// covariance, once those that stand far above the rest, which are sources, are set aside.
double white_level(Matrix rows, const Matrix& data) {
  for (Index i = 0; i < rows.rows(); ++i) rows.row(i) /= rows.row(i).norm();
  const Vector values = symmetric_eigen(moments_through(rows, data)).values;
  Index kept = values.size();
  while (kept > 1 && values(kept - 1) > 10 * values.head(kept - 1).mean()) --kept;
  return std::max(values.head(kept).mean(), 0.0);
}

}  // namespace

IndexWeights index_weights(const Vector& powers, ActivityIndex index) {
  const Vector inverse = powers.cwiseInverse();
  if (index == ActivityIndex::van_veen) return {Vector::Ones(powers.size()), inverse};
  return {inverse, inverse.cwiseAbs2()};
}

Beamformer::Beamformer(const Matrix& weights, const Matrix& data,
                       const std::optional<Matrix>& noise, double loading, ActivityIndex index) {
  require_signal(weights, data);
  const Matrix rows = independent_rows(weights);
  if (rows.rows() < 4) {
    throw Error(ErrorCode::unsuitable_data,
                message("These electrodes give only ", rows.rows(), " independent values, which a ",
                        "dipole anywhere can match. Use more electrodes."),
                "electrodes");
  }
  Matrix covariance = moments_through(rows, data);
  const double load = loading * covariance.trace();
  // A Laplacian colours the electrodes' noise, and taking it as white at the outputs would draw
  // the peaks towards the skull.
  const Matrix background =
      noise.value_or(white_level(rows, data) * Matrix::Identity(data.rows(), data.cols()));
  const SymmetricEigen quiet = loaded_eigen(moments_through(rows, background), load, "noise");
  Matrix whitener = quiet.vectors.transpose();
  for (Index i = 0; i < whitener.rows(); ++i) whitener.row(i) /= std::sqrt(quiet.values(i));
  covariance.diagonal().array() += load;
  const SymmetricEigen active = loaded_eigen(moments_through(whitener, covariance), 0, "data");
  const Matrix whitened = whitener * rows;
  rows_ = active.vectors.transpose() * whitened;
  powers_ = active.values;
  weights_ = index_weights(powers_, index);
}

Direction Beamformer::direction_at(const Matrix& leads, const Points& orientations,
                                   Index point) const {
  const Matrix3 above = weighted_gram(leads, point, weights_.above);
  const Matrix3 below = weighted_gram(leads, point, weights_.below);
  if (orientations.cols() == 0) return greatest_ratio(above, below);
  const Vector3 axis = orientations.col(point);
  const double gain = axis.dot(below * axis);
  return {gain > 1e-13 * below.trace() ? axis.dot(above * axis) / gain : 0, axis};
}

Vector Beamformer::scan(const Matrix& lead_field, const Points& orientations) const {
  const Matrix leads = rows_ * lead_field;
  Vector index(leads.cols() / 3);
  for (Index j = 0; j < index.size(); ++j) index(j) = direction_at(leads, orientations, j).value;
  return index;
}

Beamformer::Beam Beamformer::beam(const Matrix& lead_field, const Points& orientation) const {
  const Matrix leads = rows_ * lead_field;
  const Direction direction = direction_at(leads, orientation, 0);
  const Vector lead = leads * Vector(direction.axis);
  Vector passed = lead.cwiseQuotient(powers_);
  passed /= lead.dot(passed);
  return {direction.value, direction.axis, rows_.transpose() * passed};
}

}  // namespace scalpfield::sources
