#include "io/edf/trigger_codes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/limits.hpp"

namespace scalpfield {

void TriggerCodes::add(std::span<const double> values) {
  for (const double value : values) {
    const auto code = static_cast<std::int64_t>(std::nearbyint(std::clamp(value, -1e15, 1e15)));
    if (samples_ == 0) first_code_ = code_ = code;
    if (code != code_) {
      ++change_count_;
      // One more than the limit is kept, so that the caller sees it passed.
      if (code != 0 && changes_.size() <= most_events)
        changes_.push_back({samples_, code, code < code_});
      code_ = code;
    }
    samples_at_first_code_ += code == first_code_;
    ++samples_;
  }
}

std::vector<TriggerCodes::Change> TriggerCodes::finish() {
  if (change_count_ > 100 && 2 * change_count_ > samples_) return {};
  if (10 * samples_at_first_code_ > 9 * samples_ && changes_.size() <= most_events) {
    std::erase_if(changes_, [&](const Change& change) {
      return change.is_fall && change.code == first_code_;
    });
  }
  return std::move(changes_);
}

}  // namespace scalpfield
