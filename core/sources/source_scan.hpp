#pragma once

#include <vector>

#include "anatomy/conductor.hpp"
#include "sources/beamformer.hpp"

namespace scalpfield::sources {

/// Where a beamformer looks, and along what.
struct SourceSpace {
  Points points;
  /// Of a lattice, between whose points the peaks may lie. Zero for a surface: they stay on it.
  double spacing = 0;
  /// With neither of these the orientation is free.
  Points orientations = Points(3, 0);  ///< a unit vector for each point, or one for all
  bool radial = false;                 ///< away from the brain's centre
};

struct Peak {
  Vector3 position;
  Index point = 0;  ///< the point of the source space that it was found from
  Beamformer::Beam beam;
};

/// Scans a source space in short steps, and then finds the peaks.
class SourceScan {
 public:
  SourceScan(const anatomy::Conductor& head, Beamformer beamformer, SourceSpace space, Index peaks);

  /// Does a step, and gives the fraction done. The results are whole once that is 1.
  double advance();
  const SourceSpace& space() const { return space_; }
  const Vector& index() const { return index_; }
  /// The strongest first.
  const std::vector<Peak>& peaks() const { return peaks_; }

 private:
  /// For `places` that stand for the points from `first` on.
  Points orientations_at(const Points& places, Index first) const;
  Peak peak_from(Index point) const;
  void settle_peaks();

  const anatomy::Conductor* head_;
  Beamformer beamformer_;
  SourceSpace space_;
  Index wanted_;
  Vector index_;
  Index scanned_ = 0;
  std::vector<Index> candidates_;
  std::vector<Peak> peaks_;
};

}  // namespace scalpfield::sources
