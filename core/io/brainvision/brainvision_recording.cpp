#include "io/brainvision/brainvision_recording.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/brainvision/brainvision_header.hpp"
#include "io/brainvision/frame_width.hpp"
#include "io/brainvision/markers.hpp"
#include "io/channel_status.hpp"
#include "io/channels.hpp"
#include "io/stored/stored_recording.hpp"
#include "io/table/cells.hpp"

namespace scalpfield {
namespace {

class BrainVisionRecording final : public StoredRecording {
 public:
  BrainVisionRecording(ByteSource& source, const FileSet& files, ReadingSettings settings)
      : name_(source.name()),
        settings_(std::move(settings)),
        header_(read_brainvision_header(source)) {
    info_.format = "BrainVision";
    info_.rate = header_.rate;
    if (header_.has_code_page) info_.warnings.push_back(code_page_warning("The header's text"));
    std::vector<std::optional<Position>> positions;
    for (const BrainVisionChannel& channel : header_.channels) {
      const std::int64_t number = std::ssize(positions) + 1;
      add_channel({channel.label, channel_kind(channel.label), channel.unit, 0,
                   header_.comment.bad.count(number) > 0, header_.comment.filters[number]},
                  channel.resolution, settings_);
      positions.push_back(channel.position);
    }
    read_channel_status(info_, files, name_);
    settle_labels(info_, settings_, name_);
    note_unused_rate(info_, settings_);
    keep_positions(positions, name_);
    open_companions(files);
  }

  double index() override {
    if (!info_.segments.empty()) return 1;
    const double done = samples_->index();
    if (done < 1) return done;
    settle_length();
    if (header_.trial_samples > 0) {
      cut_trials(header_.trial_samples, name_);
    } else {
      cut_at_new_segments();
    }
    info_.trial_start = header_.comment.trial_start;
    info_.epoched |= info_.trial_start || header_.is_averaged;
    list_events();
    note_segments();
    review(settings_);
    return 1;
  }

 private:
  void open_companions(const FileSet& files) {
    static constexpr const char* data_endings[] = {".eeg", ".dat", ".seg", ".avg"};
    static constexpr const char* marker_endings[] = {".vmrk", ".amrk"};
    const SharedSource data =
        find_companion(files, name_, header_.data_file, data_endings, info_.warnings);
    const SharedSource markers =
        find_companion(files, name_, header_.marker_file, marker_endings, info_.warnings);
    std::vector<std::string> missing;
    if (!data) {
      missing.push_back(header_.data_file.empty() ? file_stem(name_) + ".eeg" : header_.data_file);
    }
    if (!markers && !header_.marker_file.empty()) missing.push_back(header_.marker_file);
    if (!missing.empty()) ask_for_companions(name_, missing);
    data_name_ = data->name();
    if (markers) markers_ = read_markers(*markers, info_.warnings);
    info_.start = markers_.start;
    if (header_.ascii) {
      samples_ = std::make_unique<AsciiSamples>(data, *header_.ascii, header_.channels.size(),
                                                header_.vectorised);
    } else {
      samples_ = std::make_unique<BinarySamples>(data, binary_layout(*data));
    }
  }

  BinaryLayout binary_layout(ByteSource& data) {
    const std::int64_t bytes =
        std::max<std::int64_t>(data.size() - header_.data_offset - header_.trailer, 0);
    BinaryLayout layout{header_.number, header_.data_offset,
                        count_stored_channels(header_, name_, data, bytes), 0, header_.vectorised};
    if (layout.channels > std::ssize(header_.channels)) {
      info_.warnings.push_back(message("A V-Amp stores one more channel than ", name_,
                                       " lists. That last one is left out."));
    }
    const std::int64_t frame = layout.channels * layout.number.bytes();
    layout.samples = bytes / frame;
    if (header_.vectorised) {
      // Where each channel begins depends on the length, so that cannot be guessed.
      if (header_.samples ? *header_.samples > layout.samples : bytes % frame != 0) {
        throw Error(ErrorCode::damaged_file,
                    message(data.name(), " has ", data.size(), " bytes, which is too few for the ",
                            layout.channels, " whole channels that ", name_,
                            " describes. Copy or export it again."));
      }
      layout.samples = header_.samples.value_or(layout.samples);
    } else if (bytes % frame != 0) {
      info_.warnings.push_back(message(data.name(), " ends inside a frame, so its last ",
                                       bytes % frame, " bytes are left out."));
    }
    return layout;
  }

  void settle_length() {
    info_.samples = samples_->count();
    if (info_.samples == 0) {
      throw Error(ErrorCode::damaged_file,
                  data_name_ + " holds no samples. Copy or export the recording again.");
    }
    if (header_.samples.value_or(info_.samples) == info_.samples) return;
    info_.warnings.push_back(message(name_, " announces ", *header_.samples, " samples, but ",
                                     data_name_, " has ", info_.samples, ", which are read."));
  }

  /// The recorder starts a segment after each pause, and stamps it with the time of day.
  void cut_at_new_segments() {
    std::map<std::int64_t, std::int64_t> clocks;
    std::vector<std::int64_t> starts;
    for (const Marker& marker : markers_.list) {
      if (marker.new_segment) starts.push_back(marker.sample);
      if (marker.clock) clocks.emplace(std::max<std::int64_t>(marker.sample, 0), *marker.clock);
    }
    cut_segments(std::move(starts));
    for (Segment& segment : info_.segments) {
      if (clocks.count(0) > 0 && clocks.count(segment.start) > 0) {
        const double stamped = static_cast<double>(clocks[segment.start] - clocks[0]) / 1e6;
        if (stamped - segment.onset > paused_ + 0.5 / info_.rate) paused_ = stamped - segment.onset;
      }
      segment.onset += paused_;
    }
  }

  void note_segments() {
    if (info_.epoched && !info_.trial_start) {
      info_.warnings.emplace_back("No marker gives Time 0, so it is each trial's first sample.");
    }
    if (info_.epoched || info_.segments.size() == 1) return;
    info_.warnings.push_back(
        message("The recording is in ", info_.segments.size(), " segments",
                paused_ > 0 ? message(", and times include the ", paused_, " s between them") : "",
                ". No filter crosses from one to the next."));
  }

  /// With any pauses that it spans.
  double duration_of(const Marker& marker) const {
    const auto paused_before = [&](std::int64_t sample) {
      const Segment& segment = segment_of_sample(info_, sample);
      return segment.onset - static_cast<double>(segment.start) / info_.rate;
    };
    const std::int64_t last = marker.sample + std::max<std::int64_t>(marker.length - 1, 0);
    return static_cast<double>(marker.length) / info_.rate +
           (paused_before(last) - paused_before(marker.sample));
  }

  void list_events() {
    std::size_t outside = 0;
    for (Marker& marker : markers_.list) {
      // The first segment's marker only carries the date.
      if (marker.new_segment && marker.sample <= 0) continue;
      if (marker.sample < -1 || marker.sample > info_.samples) {
        ++outside;
        continue;
      }
      const bool has_channel = marker.channel >= 1 && marker.channel <= std::ssize(info_.channels);
      events_.push_back({time_of_sample(info_, std::max<std::int64_t>(marker.sample, 0)),
                         duration_of(marker), std::move(marker.label),
                         has_channel ? info_.channels[marker.channel - 1].label : ""});
    }
    markers_ = {};
    finish_events(outside, settings_);
  }

  std::string name_;
  ReadingSettings settings_;
  std::string data_name_;
  BrainVisionHeader header_;
  Markers markers_;
  double paused_ = 0;  ///< seconds in all
};

}  // namespace

std::shared_ptr<Recording> open_brainvision(const SharedSource& header, const FileSet& files,
                                            const ReadingSettings& settings) {
  return std::make_shared<BrainVisionRecording>(*header, files, settings);
}

}  // namespace scalpfield
