#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "io/reading_settings.hpp"
#include "io/recording.hpp"
#include "io/stored/samples.hpp"

namespace scalpfield {

/// What BrainVision and EEGLAB share: a description, and apart from it numbers times a gain.
class StoredRecording : public Recording {
 public:
  const RecordingInfo& info() const final { return info_; }
  const std::vector<Event>& events() const final { return events_; }
  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) final;

 protected:
  /// `unit` is as in the file. Where it is blank, the one in the settings or else µV is taken.
  void add_channel(Channel channel, double resolution, const ReadingSettings& settings);
  /// Makes the recording's own montage from a position, or none, for each channel.
  void keep_positions(std::span<const std::optional<Position>> positions, const std::string& file);
  /// Sorts the events, applies what they say, and warns of those that were left out for having no
  /// time in the recording.
  void finish_events(std::size_t left_out, const ReadingSettings& settings);
  /// The last step of indexing: see review_samples().
  void review(const ReadingSettings& settings);
  /// Divides the samples at each of `starts`, which may be in any order, with no time between.
  void cut_segments(std::vector<std::int64_t> starts);
  /// Divides them into trials of `length` samples.
  void cut_trials(std::int64_t length, std::string_view file);

  RecordingInfo info_;
  std::vector<Event> events_;
  std::unique_ptr<Samples> samples_;

 private:
  std::vector<double> gains_;
  std::vector<double> scales_;  ///< the part of each gain that is its unit's
};

/// The file that a header calls `name`. Files are often renamed without their header being edited,
/// so failing that, the one with the header's own stem and `name`'s or one of the usual endings.
/// Null if there is none.
SharedSource find_companion(const FileSet& files, const std::string& header,
                            const std::string& name, std::span<const char* const> endings,
                            std::vector<std::string>& warnings);

/// Throws missing_file, asking for the files by name.
[[noreturn]] void ask_for_companions(const std::string& header, std::vector<std::string> names);

}  // namespace scalpfield
