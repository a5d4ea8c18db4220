#include "measures/screen.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace scalpfield::measures {

Screen::Screen(std::vector<int> rows, std::optional<double> limit)
    : rows_(std::move(rows)), limit_(limit), excesses_(rows_.size()), absences_(rows_.size()) {}

Screen::Verdict Screen::judge(const Matrix& frames) {
  Vector low = frames.col(0);
  Vector high = low;
  Vector sum = Vector::Zero(frames.rows());  // a missing value spoils it
  for (Index frame = 0; frame < frames.cols(); ++frame) {
    low = low.cwiseMin(frames.col(frame));
    high = high.cwiseMax(frames.col(frame));
    sum += frames.col(frame);
  }

  std::vector<std::size_t> absent;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (!std::isfinite(sum(rows_[i]))) absent.push_back(i);
  }
  if (2 * absent.size() > rows_.size()) return {Fate::missing};
  for (const std::size_t i : absent) ++absences_[i];
  if (!absent.empty()) return {Fate::missing, rows_[absent.front()]};
  ++complete_;

  Verdict verdict;
  double worst = 0;
  for (std::size_t i = 0; limit_ && i < rows_.size(); ++i) {
    const double range = high(rows_[i]) - low(rows_[i]);
    if (range <= *limit_) continue;
    ++excesses_[i];
    if (range > worst) verdict = {Fate::rejected, rows_[i]};
    worst = std::max(worst, range);
  }
  return verdict;
}

std::vector<int> Screen::empty_rows() const {
  const int most = absences_.empty() ? 0 : *std::max_element(absences_.begin(), absences_.end());
  std::vector<int> rows;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    // Beside an empty row no window is complete, and a row with one short gap is not empty too.
    if (absences_[i] > complete_ && 2 * absences_[i] > most) rows.push_back(rows_[i]);
  }
  return rows;
}

}  // namespace scalpfield::measures
