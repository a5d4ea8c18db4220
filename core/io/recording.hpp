#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "geometry/montage.hpp"

namespace scalpfield {

/// What has been filtered out of a channel so far, in Hz.
struct Prefiltering {
  std::optional<double> high_pass;
  std::optional<double> low_pass;
  std::vector<double> notches;

  bool operator==(const Prefiltering&) const = default;
};

struct Channel {
  std::string label;  ///< as in the file, in UTF-8, and unique
  std::string kind;   ///< "eeg" for scalp channels; else "eog", "ecg", "emg", "trigger" or "other"
  std::string unit;   ///< of the values that read() gives: "µV" for every voltage
  double rate = 0;    ///< in the file, in Hz
  bool bad = false;   ///< the file says so
  Prefiltering filters = {};
};

/// Why one segment ends and another begins.
enum class Break : std::uint8_t {
  pause,       ///< the recorder stopped for an unknown time
  gap,         ///< time passes, as the onsets show
  cut,         ///< data was removed, or two recordings were joined
  correction,  ///< the amplifier's DC level was reset
  trial,
};

/// A stretch without gaps. No filter or epoch crosses from one to the next.
struct Segment {
  std::int64_t start = 0;  ///< its first sample
  std::int64_t count = 0;
  double onset = 0;  ///< the time of its first sample, in seconds
  /// Why it ends, where neither the onsets nor `epoched` say: read it through break_after().
  Break end = Break::pause;
};

/// Its label says whether it is a stimulus, a structural marker or a bad stretch: see marks.hpp.
struct Event {
  double onset = 0;  ///< seconds, on the clock of the segments' onsets
  double duration = 0;
  std::string label;
  std::string channel = {};    ///< the label of the one channel that it concerns, if any
  std::vector<int> bins = {};  ///< ERPLAB's, where the file lists them apart from the label
  /// What else is known of it, as names and values, such as a target's position.
  std::vector<std::pair<std::string, std::string>> fields = {};
};

/// Independent components that came with a file. Both matrices are component after component.
struct Unmixing {
  std::vector<int> channels;
  std::vector<double> filters;
  std::vector<double> maps;
};

struct RecordingInfo {
  std::string format;  ///< such as "EDF+"
  std::vector<Channel> channels;
  double rate = 0;  ///< Hz; read() gives every channel at this rate
  std::int64_t samples = 0;
  std::vector<Segment> segments;      ///< in order, covering every sample
  bool epoched = false;               ///< the segments are trials or averages, not one long signal
  std::vector<std::string> warnings;  ///< everything inferred, repaired or left out
  std::string patient;                ///< identifying: exported only on request
  std::string start;                  ///< "YYYY-MM-DDThh:mm:ss" or empty; identifying too
  std::optional<Montage> montage;     ///< the positions that the file itself gives
  std::optional<double> trial_start;  ///< of epochs: the first sample's time from its trial's event
  std::shared_ptr<const Unmixing> unmixing;  ///< of the file's own channels
};

/// Samples that are read by windows: a file, arrays, or a stage that wraps another recording.
class Recording {
 public:
  virtual ~Recording() = default;

  /// Does a short step of the work that info() and read() wait for, such as indexing lines, and
  /// returns the fraction done. Call it until it returns 1.
  virtual double index() { return 1; }
  virtual const RecordingInfo& info() const = 0;

  /// Writes frame after frame: out[frame * channels.size() + i] is channel channels[i] at sample
  /// start + frame. Missing values are NaN. The caller keeps the window and channels in range.
  virtual void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
                    std::span<double> out) = 0;
  /// How many frames are computed together. Threads share work best at multiples of it.
  virtual std::int64_t grain() const { return 1; }

  /// As index(), for events(). Events can be spread through a whole file, and a first map should
  /// not wait for them. What they say is then added to info(): more segments, and warnings.
  virtual double scan_events() { return 1; }
  /// Sorted by onset. Empty until the scan is complete.
  virtual const std::vector<Event>& events() const = 0;
};

}  // namespace scalpfield
