#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/recording.hpp"
#include "io/table/step_pattern.hpp"

namespace scalpfield {

/// What is known of a time column before its values are seen.
struct TimeHints {
  std::string file;
  std::string column;          ///< for messages
  std::optional<double> unit;  ///< in seconds
  bool is_clock = false;
  std::optional<double> stated_rate;
  std::string rate_source;
  std::optional<double> given_rate;
};

/// Finds the rate and the gaps from time stamps that may be exact, rounded, jittered or in bursts.
/// The first few thousand settle what a gap is; after them, memory grows only with the gaps.
class TimeAxis {
 public:
  explicit TimeAxis(TimeHints hints) : hints_(std::move(hints)) {}

  /// Samples come in order; those without a time are left out.
  void add(std::int64_t sample, double time);
  /// Sets the rate and the segments of `info`, whose sample count is final, or asks.
  void finish(RecordingInfo& info);
  /// Seconds per unit of the column, once finished.
  double unit() const { return unit_; }

 private:
  struct Stamp {
    std::int64_t sample = 0;
    double time = 0;
  };
  struct Jump {
    Stamp after;
    double size = 0;  ///< beyond what its samples account for, in the column's unit
    std::int64_t samples = 0;
  };

  void study_first_stamps();
  void settle_unit();
  double jump_limit() const;
  void follow(const Stamp& stamp);
  double settle_rate(std::optional<double> measured, double uncertainty, RecordingInfo& info) const;
  void lay_out_segments(RecordingInfo& info) const;

  TimeHints hints_;
  std::vector<Stamp> first_stamps_;
  bool studied_ = false;
  double wraps_ = 0;     ///< added to clock times, for each midnight passed
  double previous_ = 0;  ///< the last time that was added
  double unit_ = 1;
  StepPattern pattern_;
  bool is_disordered_ = false;
  std::optional<Stamp> first_;  ///< of those that are followed
  Stamp last_;
  double worst_excess_ = 0;
  std::int64_t rises_ = 0;
  std::vector<Jump> jumps_;
};

}  // namespace scalpfield
