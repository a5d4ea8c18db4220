#include "output/edf_writer.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "base/message.hpp"
#include "io/channels.hpp"
#include "io/edf/edf_header.hpp"
#include "io/marks.hpp"
#include "io/prefiltering.hpp"
#include "output/edf_header_writer.hpp"
#include "output/edf_timeline.hpp"
#include "output/losses.hpp"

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
        timeline_(blocks_.info(), blocks_.width(), options_.discontinuous),
        shape_(timeline_.shape()),
        events_(place_events(blocks_)),
        low_(blocks_.width(), INFINITY),
        high_(blocks_.width(), -INFINITY) {
    blocks_.divide_by(timeline_.runs());
    warnings_ = timeline_.warnings();
    const std::vector<std::string> losses = list_losses(blocks_, events_, options_);
    warnings_.insert(warnings_.end(), losses.begin(), losses.end());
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
      append_annotations(piece.bytes, block.start + static_cast<std::int64_t>(first));
    }
    return blocks_.fraction() < 1 ? 0.5 + blocks_.fraction() / 2 : 1;
  }

 private:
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
      if (!complete) note_missing(block.start + static_cast<std::int64_t>(frame));
    }
  }

  void note_missing(std::int64_t sample) {
    const bool joins = !missing_.empty() && sample == missing_.back().second;
    if (!joins && missing_.size() < most_gap_notes) missing_.emplace_back(sample, sample);
    missing_.back().second = sample + 1;
  }

  /// Whether a bad stretch of the recording's own already covers these samples of every channel.
  bool is_marked_bad(std::int64_t first, std::int64_t end) const {
    return std::any_of(events_.begin(), events_.end(), [&](const PlacedEvent& placed) {
      return placed.first < static_cast<double>(first) + 1e-3 &&
             placed.first + std::max(placed.length, 1.0) > static_cast<double>(end - 1) + 1e-3 &&
             !placed.channel && kind_of(*placed.event) == EventKind::bad;
    });
  }

  /// Returns the annotation signal's size in bytes per record, with which every list finds room.
  std::size_t collect_annotations(std::span<const std::string> labels) {
    std::vector<Event> notes = timeline_.structure();
    for (const PlacedEvent& placed : events_) notes.push_back(timeline_.annotation(placed, labels));
    for (const auto& [first, end] : missing_) {
      if (is_marked_bad(first, end)) continue;
      const double onset = timeline_.time_of(static_cast<double>(first));
      const double last = timeline_.time_of(static_cast<double>(end - 1));
      notes.push_back({onset, last + timeline_.seconds(1) - onset, "BAD_missing"});
    }
    if (!missing_.empty()) {
      warnings_.emplace_back(
          "EDF has no missing value. Each is written as the middle of its channel's range, under a "
          "BAD_missing annotation or the recording's own bad mark.");
    }
    sort_events(notes);
    std::int64_t total = 0;
    std::size_t longest = 0;
    for (const Event& note : notes) {
      lists_.push_back(annotation_list(note.onset, note.duration, note.label));
      total += static_cast<std::int64_t>(lists_.back().size());
      longest = std::max(longest, lists_.back().size());
    }
    const std::size_t bytes =
        stamp_bytes + longest + static_cast<std::size_t>(total / timeline_.records()) + 1;
    return (bytes + sample_bytes_ - 1) / sample_bytes_ * sample_bytes_;
  }

  /// Also rounds low_ and high_ to what the header says.
  WrittenSignal describe(std::size_t i, const std::string& label) {
    if (low_[i] > high_[i]) low_[i] = high_[i] = 0;
    // A flat channel needs a range too.
    if (high_[i] - low_[i] < 1e-30) high_[i] += std::max(std::abs(high_[i]) / 100, 1.0);
    const Channel& channel = blocks_.channel(i);
    WrittenSignal signal{label, channel.unit, header_bound(low_[i], false),
                         header_bound(high_[i], true), shape_.samples};
    if (channel.bad) signal.transducer = edf_word::bad;
    signal.prefiltering = spell_prefiltering(channel.filters);
    if (signal.prefiltering.size() > 80) {
      signal.prefiltering.resize(signal.prefiltering.rfind(' ', 80));
      has_lost_notches_ = true;
    }
    low_[i] = std::atof(signal.low.c_str());
    high_[i] = std::atof(signal.high.c_str());
    return signal;
  }

  std::string header() {
    const bool bdf = sample_bytes_ == 3;
    WrittenHeader header{
        bdf, timeline_.runs().size() == 1, {}, {}, timeline_.records(), shape_.duration, {}};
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
    if (has_lost_notches_) {
      warnings_.emplace_back("EDF has room for only the first notches among the filters applied.");
    }
    annotation_bytes_ = collect_annotations(written);
    header.signals.push_back({bdf ? "BDF Annotations" : "EDF Annotations", "", "-1", "1",
                              annotation_bytes_ / sample_bytes_});
    std::string_view division = blocks_.info().segments.size() > 1 ? edf_word::segments : "";
    if (written_trial_start(blocks_.info())) division = edf_word::trials;
    header.signals.back().reserved = message(edf_word::writer, " ", division);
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

  void append_annotations(std::string& out, std::int64_t sample) {
    const std::size_t end = out.size() + annotation_bytes_;
    out += annotation_list(timeline_.time_of(static_cast<double>(sample)), 0, "");
    while (next_list_ < lists_.size() && out.size() + lists_[next_list_].size() <= end) {
      out += lists_[next_list_++];
    }
    out.resize(end, '\0');
  }

  BlockReader blocks_;
  WriteOptions options_;
  std::size_t sample_bytes_;
  EdfTimeline timeline_;
  RecordShape shape_;
  std::vector<PlacedEvent> events_;
  std::vector<double> low_;
  std::vector<double> high_;
  bool measured_ = false;
  bool has_lost_notches_ = false;

  std::vector<std::pair<std::int64_t, std::int64_t>> missing_;  ///< first sample, and end
  std::vector<std::string> lists_;
  std::size_t next_list_ = 0;
  std::size_t annotation_bytes_ = 0;
};

}  // namespace

std::shared_ptr<Writer> edf_writer(BlockReader blocks, const WriteOptions& options) {
  return std::make_shared<EdfWriter>(std::move(blocks), options);
}

}  // namespace scalpfield
