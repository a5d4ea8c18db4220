#include "sources/source_scan.hpp"

#include <algorithm>
#include <utility>

#include "sources/peaks.hpp"

namespace scalpfield::sources {
namespace {

/// Maxima that are nearer than this are one source: EEG cannot tell them apart.
constexpr double least_separation = 0.015;

}  // namespace

SourceScan::SourceScan(const anatomy::Conductor& head, Beamformer beamformer, SourceSpace space,
                       Index peaks)
    : head_(&head),
      beamformer_(std::move(beamformer)),
      space_(std::move(space)),
      wanted_(peaks),
      index_(space_.points.cols()) {}

Points SourceScan::orientations_at(const Points& places, Index first) const {
  const Points& given = space_.orientations;
  if (!space_.radial && given.cols() == 0) return given;
  Points axes(3, places.cols());
  for (Index j = 0; j < axes.cols(); ++j) {
    const Vector3 axis = space_.radial ? Vector3(places.col(j) - head_->centre())
                                       : Vector3(given.col(given.cols() == 1 ? 0 : first + j));
    axes.col(j) = axis.norm() > 1e-12 ? axis.normalized() : Vector3::UnitZ();
  }
  return axes;
}

double SourceScan::advance() {
  constexpr double scan_share = 0.9;
  if (scanned_ < index_.size()) {
    Points places =
        space_.points.middleCols(scanned_, std::min<Index>(256, index_.size() - scanned_));
    for (Index j = 0; space_.spacing == 0 && j < places.cols(); ++j) {
      places.col(j) = head_->keep_inside(places.col(j));
    }
    index_.segment(scanned_, places.cols()) =
        beamformer_.scan(head_->lead_field(places), orientations_at(places, scanned_));
    scanned_ += places.cols();
    return scan_share * static_cast<double>(scanned_) / static_cast<double>(index_.size());
  }
  if (candidates_.empty()) {
    // Climbing changes the order and can merge maxima, so more are tried than are wanted.
    const double radius = std::max(least_separation, 1.8 * space_.spacing);
    candidates_ = local_maxima(space_.points, index_, radius, wanted_ + 5);
  }
  if (peaks_.size() < candidates_.size()) {
    peaks_.push_back(peak_from(candidates_[peaks_.size()]));
    const double done = static_cast<double>(peaks_.size());
    return scan_share + (1 - scan_share) * done / static_cast<double>(candidates_.size() + 1);
  }
  settle_peaks();
  return 1;
}

Peak SourceScan::peak_from(Index point) const {
  Vector3 position = space_.points.col(point);
  if (space_.spacing > 0) {
    const auto heights = [&](const Points& places) {
      return beamformer_.scan(head_->lead_field(places), orientations_at(places, 0));
    };
    position = climb(*head_, heights, position, space_.spacing / 2);
  }
  const Points place = head_->keep_inside(position);
  return {position, point,
          beamformer_.beam(head_->lead_field(place), orientations_at(place, point))};
}

void SourceScan::settle_peaks() {
  std::vector<Peak> found = std::exchange(peaks_, {});
  Points positions(3, std::ssize(found));
  Vector heights(positions.cols());
  for (Index k = 0; k < heights.size(); ++k) {
    positions.col(k) = found[k].position;
    heights(k) = found[k].beam.index;
  }
  for (const Index k : local_maxima(positions, heights, least_separation, wanted_)) {
    peaks_.push_back(std::move(found[k]));
  }
}

}  // namespace scalpfield::sources
