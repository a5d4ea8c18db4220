#pragma once

#include "operators/estimator.hpp"
#include "operators/placed_cap.hpp"

namespace scalpfield::operators {

/// Finite differences: a Laplacian at each electrode, which other points take from the nearest.
class Stencil : public Estimator {
 public:
  /// `laplacian` is over all the electrodes. `fill` (all x good) gives their values from the good
  /// ones. On the sphere, nearness is by direction.
  Stencil(Points electrodes, bool on_sphere, Matrix laplacian, Matrix fill, Matrix precision);

  Matrix weights(const Measure& measure, const Points& points) const override;
  Points normals(const Points& points) const override { return directions_of(points); }
  Matrix precision() const override { return precision_; }

 private:
  Points electrodes_;
  bool on_sphere_;
  Matrix laplacian_;
  Matrix fill_;
  Matrix precision_;
};

/// `estimates` (all x good) with each good channel's row made to copy that channel.
Matrix keep_good_channels(Matrix estimates, const std::vector<Index>& good);

/// Throws if two of the cap's electrodes share one of these places.
void check_distinct(const PlacedCap& cap, const Points& places);

}  // namespace scalpfield::operators
