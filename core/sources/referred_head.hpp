#pragma once

#include <memory>
#include <utility>

#include "anatomy/conductor.hpp"

namespace scalpfield::sources {

/// A head whose last electrode is the recording's reference: the others are measured against it.
class ReferredHead final : public anatomy::Conductor {
 public:
  explicit ReferredHead(std::unique_ptr<anatomy::Conductor> head)
      : head_(std::move(head)),
        electrodes_(head_->electrodes().leftCols(head_->electrodes().cols() - 1)) {}

  const Points& electrodes() const override { return electrodes_; }
  Matrix lead_field(const Points& points) const override {
    const Matrix all = head_->lead_field(points);
    Matrix field = all.topRows(electrodes_.cols());
    for (Index j = 0; j < field.cols(); ++j) field.col(j).array() -= all(field.rows(), j);
    return field;
  }
  double margin(const Vector3& point) const override { return head_->margin(point); }
  double least_margin() const override { return head_->least_margin(); }
  anatomy::Box bounds() const override { return head_->bounds(); }
  Vector3 centre() const override { return head_->centre(); }

 private:
  std::unique_ptr<anatomy::Conductor> head_;
  Points electrodes_;
};

}  // namespace scalpfield::sources
