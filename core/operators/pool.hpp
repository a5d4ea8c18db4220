#pragma once

#include <vector>

#include "base/moments.hpp"

namespace scalpfield::operators {

/// One recording of a study.
struct PoolPart {
  std::vector<Index> places;  ///< of its electrodes among the study's
  Points positions;           ///< of those, from the centre of its sphere
  std::vector<Index> good;    ///< the places of its good channels
  Moments moments;            ///< of those
};

struct Pool {
  Points positions;  ///< each electrode's mean place, from the sphere's centre
  Moments moments;   ///< scaled to the recordings' typical power
};

/// Each recording counts equally, whatever its length and its amplitude. The channels that one
/// lacks are first estimated from its others, by the kernel that fits nothing. Averages keep their
/// noise only if all have it.
Pool pool_recordings(const std::vector<PoolPart>& parts, Index electrodes);

}  // namespace scalpfield::operators
