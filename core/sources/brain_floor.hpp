#pragma once

#include <algorithm>
#include <memory>
#include <utility>

#include "anatomy/conductor.hpp"

namespace scalpfield::sources {

/// A spherical head whose brain ends at the base of the skull. The sphere's lowest part stands for
/// the eyes, the face and the neck, where a dipole can mimic almost any broad map.
class BrainFloor final : public anatomy::Conductor {
 public:
  /// `radius` is the scalp's.
  BrainFloor(std::unique_ptr<anatomy::Conductor> sphere, double radius)
      : sphere_(std::move(sphere)), radius_(radius) {}

  const Points& electrodes() const override { return sphere_->electrodes(); }
  Matrix lead_field(const Points& points) const override { return sphere_->lead_field(points); }
  double margin(const Vector3& point) const override {
    const Vector3 offset = point - centre();
    const double over_the_base = base_depth * radius_ + offset.z();
    const double behind_the_eyes = orbit_depth * radius_ - Vector3(0, 0.5, -0.866).dot(offset);
    return std::min({sphere_->margin(point), over_the_base, behind_the_eyes});
  }
  double least_margin() const override { return sphere_->least_margin(); }
  anatomy::Box bounds() const override { return sphere_->bounds(); }
  Vector3 centre() const override { return sphere_->centre(); }

 private:
  // In radii from the centre: the underside of the generated head's temporal and frontal lobes.
  static constexpr double base_depth = 0.57;
  static constexpr double orbit_depth = 0.64;

  std::unique_ptr<anatomy::Conductor> sphere_;
  double radius_;
};

}  // namespace scalpfield::sources
