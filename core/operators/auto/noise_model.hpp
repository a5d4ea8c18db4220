#pragma once

#include <vector>

#include "base/linear_algebra.hpp"
#include "operators/auto/evidence.hpp"

namespace scalpfield::operators {

/// What each channel records that its neighbours do not: sensor noise, and the error from sitting a
/// little off its stated place. Variances are relative to a typical channel's signal.
class NoiseModel {
 public:
  /// `power` is each channel's variance against the others. In averages whose noise is `measured`,
  /// that has the noisy channels in it, and so no channel is singled out here.
  NoiseModel(const Points& directions, const Matrix& second, double frames, const Vector& power,
             bool measured);

  /// Each channel's whole noise variance, given the potential's mean squared gradient there.
  Vector variances(const Vector& steepness) const;
  /// Each electrode's squared shift along one axis, in radians².
  const Vector& slip() const { return slip_; }

  void update(const Evidence& evidence, const Vector& steepness);

  /// The channels whose sensor noise stands far above the others' whole noise.
  std::vector<Index> noisy(const Vector& steepness) const;

 private:
  Vector ceilings() const;
  double tempered(Index channel, double relative, double usual) const;

  double frames_;
  bool measured_;
  Vector power_;
  Vector unshared_;            ///< the most that can be a channel's own: see unshared_power()
  SymmetricEigen data_modes_;  ///< empty if the frames are too few to tell
  double level_;               ///< the median sensor noise
  Vector relative_;            ///< each channel's sensor noise over level_
  Vector slip_;
};

}  // namespace scalpfield::operators
