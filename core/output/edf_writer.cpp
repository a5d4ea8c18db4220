#include "output/edf_writer.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "base/message.hpp"
#include "output/edf_header_writer.hpp"

namespace scalpfield {
namespace {

constexpr std::size_t most_gap_notes = 10'000;
/// Room for a record's time stamp: a sign, ten digits, nine decimals and three separators.
constexpr std::size_t stamp_bytes = 24;

std::string signed_seconds(double seconds) {
  const std::string text = decimal_text(seconds, 9);
  return text.starts_with('-') ? text : "+" + text;
}

/// A time-stamped annotation list with one annotation.
std::string annotation_list(double onset, double duration, std::string label) {
  std::replace_if(
      label.begin(), label.end(), [](unsigned char c) { return c < ' '; }, ' ');
  std::string list = signed_seconds(onset);
  if (duration > 0) list += '\x15' + decimal_text(duration, 9);
  return list + '\x14' + label + '\x14' + '\0';
}

class EdfWriter final : public Writer {
 public:
  EdfWriter(BlockReader blocks, WriteOptions options)
      : blocks_(std::move(blocks)),
        options_(std::move(options)),
        sample_bytes_(options_.format == "bdf" ? 3 : 2),
        shape_(choose_record_shape(blocks_.info(), blocks_.width())),
        low_(blocks_.width(), INFINITY),
        high_(blocks_.width(), -INFINITY) {
    if (std::abs(shape_.rate / blocks_.info().rate - 1) > 1e-9) {
      warnings_.push_back(message("EDF cannot state the rate exactly; the file says ",
                                  decimal_text(shape_.rate, 9), " Hz."));
    }
    lay_out_segments();
  }

  double advance(Piece& piece) override {
    piece.extension = options_.format;
    if (!measured_) {
      measure(blocks_.next());
      if (blocks_.fraction() < 1) return blocks_.fraction() / 2;
      measured_ = true;
      blocks_.rewind();
      piece.bytes = header();
      return 0.5;
    }
    const BlockReader::Block& block = blocks_.next(shape_.samples);
    for (std::size_t first = 0; first < block.frames; first += shape_.samples) {
      append_samples(piece.bytes, block, first);
      append_annotations(piece.bytes, block.segment,
                         block.start + static_cast<std::int64_t>(first));
    }
    return blocks_.fraction() < 1 ? 0.5 + blocks_.fraction() / 2 : 1;
  }

 private:
  double seconds(std::int64_t samples) const { return static_cast<double>(samples) / shape_.rate; }

  double file_time(std::size_t segment, std::int64_t sample) const {
    return onsets_[segment] + seconds(sample - blocks_.info().segments[segment].start);
  }

  /// EDF+ starts at 0 s and holds whole records, which must not overlap.
  void lay_out_segments() {
    const std::vector<Segment>& segments = blocks_.info().segments;
    const auto per_record = static_cast<std::int64_t>(shape_.samples);
    double end = 0;
    std::int64_t padded = 0;
    for (const Segment& segment : segments) {
      const double wanted = segment.onset - segments.front().onset;
      const bool gap = wanted > end + seconds(1) / 2;
      continuous_ = continuous_ && !gap;
      onsets_.push_back(gap ? wanted : end);
      const std::int64_t records = (segment.count + per_record - 1) / per_record;
      const std::int64_t padding = records * per_record - segment.count;
      if (padding > 0) {
        notes_.push_back(
            {onsets_.back() + seconds(segment.count), seconds(padding), "BAD_ACQ_SKIP"});
      }
      end = onsets_.back() + seconds(records * per_record);
      records_ += records;
      padded += padding;
    }
    if (padded > 0) {
      warnings_.push_back(
          message("EDF holds whole records only, so the last value is repeated for ", padded,
                  " samples, marked BAD_ACQ_SKIP."));
    }
  }

  void measure(const BlockReader::Block& block) {
    const std::size_t width = blocks_.width();
    for (std::size_t frame = 0; frame < block.frames; ++frame) {
      bool complete = true;
      for (std::size_t i = 0; i < width; ++i) {
        const double value = block.values[frame * width + i];
        if (!std::isfinite(value)) {
          complete = false;
          continue;
        }
        low_[i] = std::min(low_[i], value);
        high_[i] = std::max(high_[i], value);
      }
      if (!complete)
        note_gap(file_time(block.segment, block.start + static_cast<std::int64_t>(frame)));
    }
  }

  void note_gap(double time) {
    const bool joins =
        !gaps_.empty() && time < gaps_.back().onset + gaps_.back().duration + seconds(1) / 2;
    if (!joins && gaps_.size() < most_gap_notes) gaps_.push_back({time, 0, "BAD_missing"});
    gaps_.back().duration = time + seconds(1) - gaps_.back().onset;
  }

  /// Returns the annotation signal's size in bytes per record, with which every list finds room.
  std::size_t collect_annotations() {
    const RecordingInfo& info = blocks_.info();
    for (const Event& event : blocks_.events()) {
      const std::size_t segment = blocks_.locate(event.onset).first;
      const double elapsed = (event.onset - info.segments[segment].onset) * info.rate / shape_.rate;
      notes_.push_back({onsets_[segment] + elapsed, event.duration, event.label});
    }
    if (!gaps_.empty()) {
      notes_.insert(notes_.end(), gaps_.begin(), gaps_.end());
      warnings_.emplace_back(
          "EDF has no missing value. Each is written as the middle of its channel's range, under a "
          "BAD_missing annotation.");
    }
    std::stable_sort(notes_.begin(), notes_.end(),
                     [](const Event& a, const Event& b) { return a.onset < b.onset; });
    std::int64_t total = 0;
    std::size_t longest = 0;
    for (const Event& note : notes_) {
      lists_.push_back(annotation_list(note.onset, note.duration, note.label));
      total += static_cast<std::int64_t>(lists_.back().size());
      longest = std::max(longest, lists_.back().size());
    }
    const std::size_t bytes =
        stamp_bytes + longest + static_cast<std::size_t>(total / records_) + 1;
    return (bytes + sample_bytes_ - 1) / sample_bytes_ * sample_bytes_;
  }

  /// Also rounds low_ and high_ to what the header says.
  WrittenSignal describe(std::size_t i, const std::string& label) {
    if (low_[i] > high_[i]) low_[i] = high_[i] = 0;
    // A flat channel needs a range too.
    if (high_[i] - low_[i] < 1e-30) high_[i] += std::max(std::abs(high_[i]) / 100, 1.0);
    WrittenSignal signal{label, blocks_.channel(i).unit, header_bound(low_[i], false),
                         header_bound(high_[i], true), shape_.samples};
    low_[i] = std::atof(signal.low.c_str());
    high_[i] = std::atof(signal.high.c_str());
    return signal;
  }

  std::string header() {
    const bool bdf = sample_bytes_ == 3;
    WrittenHeader header{bdf, continuous_, {}, {}, records_, shape_.duration, {}};
    if (options_.keep_identity) {
      header.patient = blocks_.info().patient;
      header.start = blocks_.info().start;
    }
    std::vector<std::string> labels(blocks_.width());
    for (std::size_t i = 0; i < labels.size(); ++i) labels[i] = blocks_.channel(i).label;
    const std::vector<std::string> written = edf_labels(labels);
    std::vector<std::string> renamed;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      header.signals.push_back(describe(i, written[i]));
      if (written[i] != labels[i]) renamed.push_back(labels[i] + " as " + written[i]);
    }
    if (!renamed.empty()) {
      warnings_.push_back("EDF labels are 16 ASCII characters at most: wrote " +
                          list_names(renamed) + ".");
    }
    annotation_bytes_ = collect_annotations();
    header.signals.push_back({bdf ? "BDF Annotations" : "EDF Annotations", "", "-1", "1",
                              annotation_bytes_ / sample_bytes_});
    return edf_header_bytes(header);
  }

  void append_samples(std::string& out, const BlockReader::Block& block, std::size_t first) const {
    const std::size_t width = blocks_.width();
    const double half = sample_bytes_ == 3 ? 8388608 : 32768;
    std::size_t at = out.size();
    out.resize(at + width * shape_.samples * sample_bytes_);
    for (std::size_t i = 0; i < width; ++i) {
      const double gain = (2 * half - 1) / (high_[i] - low_[i]);
      for (std::size_t frame = first; frame < first + shape_.samples; ++frame) {
        const double value = block.values[std::min(frame, block.frames - 1) * width + i];
        const double level = std::isfinite(value) ? (value - low_[i]) * gain - half : 0;
        const auto digital =
            static_cast<std::int32_t>(std::nearbyint(std::clamp(level, -half, half - 1)));
        for (std::size_t byte = 0; byte < sample_bytes_; ++byte) {
          out[at++] = static_cast<char>(digital >> (8 * byte));
        }
      }
    }
  }

  void append_annotations(std::string& out, std::size_t segment, std::int64_t sample) {
    const std::size_t end = out.size() + annotation_bytes_;
    out += annotation_list(file_time(segment, sample), 0, "");
    while (next_list_ < lists_.size() && out.size() + lists_[next_list_].size() <= end) {
      out += lists_[next_list_++];
    }
    out.resize(end, '\0');
  }

  BlockReader blocks_;
  WriteOptions options_;
  std::size_t sample_bytes_;
  RecordShape shape_;
  std::vector<double> low_;
  std::vector<double> high_;
  bool measured_ = false;

  std::vector<double> onsets_;  ///< of the segments, in the file
  bool continuous_ = true;
  std::int64_t records_ = 0;

  std::vector<Event> gaps_;
  std::vector<Event> notes_;
  std::vector<std::string> lists_;
  std::size_t next_list_ = 0;
  std::size_t annotation_bytes_ = 0;
};

}  // namespace

std::shared_ptr<Writer> edf_writer(BlockReader blocks, const WriteOptions& options) {
  return std::make_shared<EdfWriter>(std::move(blocks), options);
}

}  // namespace scalpfield
