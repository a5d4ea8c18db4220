#include "io/brainvision/brainvision_recording.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/brainvision/brainvision_header.hpp"
#include "io/brainvision/markers.hpp"
#include "io/channels.hpp"
#include "io/stored/stored_recording.hpp"

namespace scalpfield {
namespace {

class BrainVisionRecording final : public StoredRecording {
 public:
  BrainVisionRecording(ByteSource& source, const FileSet& files, const ReadingSettings& settings)
      : name_(source.name()), header_(read_brainvision_header(source)) {
    info_.format = "BrainVision";
    info_.rate = header_.rate;
    std::vector<std::optional<Position>> positions;
    for (const BrainVisionChannel& channel : header_.channels) {
      add_channel({channel.label, channel_kind(channel.label), channel.unit, 0}, channel.resolution,
                  settings);
      positions.push_back(channel.position);
    }
    settle_labels(info_, settings, name_);
    note_unused_rate(info_, settings);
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
    list_events();
    return 1;
  }

 private:
  void open_companions(const FileSet& files) {
    static constexpr const char* data_endings[] = {".eeg", ".dat", ".seg", ".avg"};
    static constexpr const char* marker_endings[] = {".vmrk"};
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

  BinaryLayout binary_layout(const ByteSource& data) {
    BinaryLayout layout{header_.number, header_.data_offset, std::ssize(header_.channels), 0,
                        header_.vectorised};
    const std::int64_t bytes =
        std::max<std::int64_t>(data.size() - layout.offset - header_.trailer, 0);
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
    double paused = 0;
    for (Segment& segment : info_.segments) {
      if (clocks.count(0) > 0 && clocks.count(segment.start) > 0) {
        const double stamped = static_cast<double>(clocks[segment.start] - clocks[0]) / 1e6;
        if (stamped - segment.onset > paused + 0.5 / info_.rate) paused = stamped - segment.onset;
      }
      segment.onset += paused;
    }
    if (info_.segments.size() == 1) return;
    info_.warnings.push_back(
        message("The recording is in ", info_.segments.size(), " segments",
                paused > 0 ? message(", and times include the ", paused, " s between them") : "",
                ". No filter crosses from one to the next."));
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
      events_.push_back({time_of_sample(info_, std::max<std::int64_t>(marker.sample, 0)),
                         static_cast<double>(marker.length) / info_.rate, std::move(marker.label)});
    }
    markers_ = {};
    finish_events(outside);
  }

  std::string name_;
  std::string data_name_;
  BrainVisionHeader header_;
  Markers markers_;
};

}  // namespace

std::shared_ptr<Recording> open_brainvision(const SharedSource& header, const FileSet& files,
                                            const ReadingSettings& settings) {
  return std::make_shared<BrainVisionRecording>(*header, files, settings);
}

}  // namespace scalpfield
