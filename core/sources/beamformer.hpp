#pragma once

// The linearly constrained minimum variance beamformer. G is a lead field, C the data's covariance
// and Σ the noise's, all at the operator's outputs.

#include <optional>

#include "sources/three_axes.hpp"

namespace scalpfield::sources {

// The bindings pass it as its place in `activityIndices`, in settings/sources.ts.
enum class ActivityIndex {
  van_veen,  ///< GᵀΣ⁻¹G / GᵀC⁻¹G
  murzin,  ///< GᵀC⁻¹G / GᵀC⁻¹ΣC⁻¹G: Murzin et al. (2013), eq. 2, which is printed upside down
};

/// Where Σ is the identity and C is diagonal, an index is Σ above h² / Σ below h².
struct IndexWeights {
  Vector above;
  Vector below;
};
IndexWeights index_weights(const Vector& powers, ActivityIndex index);

class Beamformer {
 public:
  /// `weights` removes constants; `data` and `noise` are covariances at its inputs. `loading` times
  /// the trace of C is added to the diagonals of C and Σ. With no `noise`, it is taken to be white
  /// at the inputs, at the level that the data shows. Either way noise alone has an index near 1.
  Beamformer(const Matrix& weights, const Matrix& data, const std::optional<Matrix>& noise,
             double loading, ActivityIndex index);

  /// The index at each point of a lead field (inputs x 3 points), for the orientation that makes
  /// it greatest, or for that in `orientations` if it has any.
  Vector scan(const Matrix& lead_field, const Points& orientations) const;

  struct Beam {
    double index = 0;
    Vector3 orientation;
    Vector filter;  ///< eq. 4: from potentials in µV to the moment in nA·m
  };
  /// As scan(), for one point.
  Beam beam(const Matrix& lead_field, const Points& orientation) const;

 private:
  Direction direction_at(const Matrix& leads, const Points& orientations, Index point) const;

  Matrix rows_;    ///< take Σ to the identity
  Vector powers_;  ///< and C to this diagonal
  IndexWeights weights_;
};

}  // namespace scalpfield::sources
