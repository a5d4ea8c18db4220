#pragma once

#include <memory>
#include <vector>

#include "base/matrix.hpp"
#include "io/recording.hpp"

namespace scalpfield::measures {

/// The least and greatest value of each channel in each of a row of columns.
class EnvelopePass {
 public:
  /// Column i runs from sample edges[i] up to edges[i + 1]; the edges must rise. Only the first
  /// `most` samples of a column are read, and with that limit none past its segment's end.
  EnvelopePass(std::shared_ptr<Recording> recording, std::vector<int> channels,
               std::vector<std::int64_t> edges, std::optional<std::int64_t> most = {});

  /// Takes in one more block, and returns the fraction done.
  double advance();

  /// Channels x columns; NaN where a column has no value.
  const Matrix& low() const { return low_; }
  const Matrix& high() const { return high_; }
  /// For each column, the median over the channels of high - low.
  Vector typical_range() const;

 private:
  std::int64_t column_end() const;

  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  std::vector<std::int64_t> edges_;
  std::optional<std::int64_t> most_;
  Index column_ = 0;
  std::int64_t next_;
  Matrix low_;
  Matrix high_;
  Matrix block_;
};

}  // namespace scalpfield::measures
