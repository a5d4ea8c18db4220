#include "io/edf/trigger_codes.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "base/message.hpp"
#include "io/limits.hpp"

namespace scalpfield {
namespace {

constexpr std::size_t most_trigger_levels = 8192;
/// More codes than an experiment has, unless it numbers its trials.
constexpr std::size_t many_trigger_codes = 1000;

std::int64_t trigger_code_of(double value) {
  return static_cast<std::int64_t>(std::nearbyint(std::clamp(value, -1e15, 1e15)));
}

}  // namespace

TriggerCodes::TriggerCodes(std::string label, double rate, std::optional<std::uint32_t> mask,
                           bool is_digital)
    : label_(std::move(label)), rate_(rate), mask_(mask), is_digital_(is_digital) {}

void TriggerCodes::add(std::span<const double> values) {
  for (const double value : values) {
    if (samples_ == 0 || value != value_) enter(value);
    samples_at_first_code_ += code_ == first_code_;
    ++samples_;
  }
}

void TriggerCodes::enter(double value) {
  value_ = value;
  const std::int64_t code = mask_ ? trigger_code_of(value) & *mask_ : trigger_code_of(value);
  const double level = mask_ ? static_cast<double>(code) : value;
  if (samples_ == 0) first_code_ = code_ = code;
  if (samples_ > 0 && level == level_) return;
  if (const auto left = levels_.find(level_); left != levels_.end()) {
    left->second.samples += samples_ - entered_;
  }
  if (levels_.size() < most_trigger_levels || levels_.count(level) > 0) ++levels_[level].entries;
  steps_ += samples_ > 0;
  level_ = level;
  entered_ = samples_;
  // One more than the limit is kept, so that the caller sees it passed.
  if (code != code_ && code != 0 && changes_.size() <= most_events) {
    changes_.push_back({samples_, code, code < code_});
  }
  code_ = code;
}

bool TriggerCodes::holds_steady_codes(double rest) const {
  if (steps_ <= 100) return true;
  if (2 * steps_ > samples_) return false;
  std::set<std::int64_t> codes;
  std::int64_t below = 0, above = 0;
  for (const auto& [level, use] : levels_) {
    codes.insert(trigger_code_of(level));
    if (level != rest) (level < rest ? below : above) += use.entries;
  }
  if (levels_.size() > 2 * codes.size() + 2) return false;
  // Pulses, however many, go one way from their resting level and come back to it.
  const bool are_pulses =
      3 * levels_.at(rest).entries >= steps_ && 10 * std::min(below, above) < below + above;
  const bool is_busy = static_cast<double>(steps_) * rate_ > 10 * static_cast<double>(samples_);
  return are_pulses || (codes.size() <= many_trigger_codes && (is_digital_ || !is_busy));
}

void TriggerCodes::warn_of_idle_bits(double rest, std::vector<std::string>& warnings) const {
  const std::int64_t idle = trigger_code_of(rest);
  std::int64_t always = idle;
  for (const auto& [level, use] : levels_) always &= trigger_code_of(level);
  if (changes_.empty() || idle <= 0 || idle > 0xFFFF || idle != first_code_ || always == 0) return;
  const std::int64_t others = mask_.value_or(0xFFFF) & ~idle;
  if (others == 0) return;
  warnings.push_back(message(label_, " rests at ", idle, ", and those idle bits are a part of its ",
                             "codes. To read the other lines alone, give the trigger mask ", others,
                             "."));
}

std::vector<TriggerCodes::Change> TriggerCodes::finish(std::vector<std::string>& warnings) {
  if (samples_ == 0) return {};
  levels_[level_].samples += samples_ - entered_;
  const double rest = std::max_element(levels_.begin(), levels_.end(), [](auto& a, auto& b) {
                        return a.second.samples < b.second.samples;
                      })->first;
  if (!holds_steady_codes(rest)) {
    warnings.push_back(message(label_, " gives no events, as it holds no steady codes: it changes ",
                               steps_, " times, like a waveform or a counter.",
                               is_digital_ ? " If only some lines do, give a trigger mask." : ""));
    return {};
  }
  if (levels_.size() > many_trigger_codes) {
    warnings.push_back(message(label_, " has over ", many_trigger_codes, " different codes. If ",
                               "some of its lines are not triggers, give a trigger mask."));
  }
  warn_of_idle_bits(rest, warnings);
  if (10 * samples_at_first_code_ > 9 * samples_ && changes_.size() <= most_events) {
    std::erase_if(changes_, [&](const Change& change) {
      return change.is_fall && change.code == first_code_;
    });
  }
  return std::move(changes_);
}

}  // namespace scalpfield
