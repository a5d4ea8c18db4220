#include "io/eeglab/eeglab_recording.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "geometry/labels.hpp"
#include "io/channel_status.hpp"
#include "io/channels.hpp"
#include "io/eeglab/eeglab_dataset.hpp"
#include "io/marking.hpp"
#include "io/stored/stored_recording.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

/// Templates give EOG channels the type EEG, so either the label or the type can rule one out.
std::string eeglab_kind(const EeglabChannel& channel) {
  const std::string by_label = channel_kind(channel.label);
  const std::string by_type = channel_kind(channel.type);
  return by_type == "eeg" || (by_type == "other" && by_label != "eeg") ? by_label : by_type;
}

class EeglabRecording final : public StoredRecording {
 public:
  EeglabRecording(const SharedSource& set, const FileSet& files, ReadingSettings settings)
      : name_(set->name()), settings_(std::move(settings)), file_(set, is_eeglab_variable) {
    // Companions can be looked for only now. A large file, which is scanned in steps, may do
    // without them, so the likely ones are kept until it is known.
    constexpr std::int64_t most_without_samples = 8 << 20;
    if (set->size() <= most_without_samples) {
      while (file_.scan() < 1) continue;
      describe(files);
      return;
    }
    if (SharedSource data = files.find(file_stem(name_) + ".fdt")) later_.files.push_back(data);
    if (SharedSource status = find_channel_status(files, name_)) later_.files.push_back(status);
    later_.files.insert(later_.files.end(), files.files.begin(), files.files.end());
  }

  double index() override {
    if (samples_) return 1;
    const double done = file_.scan();
    if (done == 1) describe(std::exchange(later_, {}));
    return done;
  }

 private:
  void describe(const FileSet& files) {
    const EeglabDataset dataset = read_eeglab_dataset(file_, name_);
    info_.format = "EEGLAB";
    info_.rate = dataset.rate;
    info_.patient = dataset.subject;
    if (dataset.unmixing) info_.unmixing = std::make_shared<Unmixing>(*dataset.unmixing);
    open_samples(dataset, files);
    info_.samples = samples_->count();
    std::vector<std::optional<Position>> positions;
    for (const EeglabChannel& channel : dataset.channels) {
      add_channel({channel.label, eeglab_kind(channel), "", 0, channel.bad}, 1, settings_);
      positions.push_back(channel.position);
    }
    read_channel_status(info_, files, name_);
    settle_labels(info_, settings_, name_);
    note_unused_rate(info_, settings_);
    keep_positions(positions, name_);
    divide(dataset);
    list_events(dataset);
    review(settings_);
  }

  void open_samples(const EeglabDataset& dataset, const FileSet& files) {
    BinaryLayout layout{
        {}, 0, std::ssize(dataset.channels), dataset.trials * dataset.trial_samples};
    SharedSource source;
    if (dataset.data.is_numeric()) {
      const MatArray::Storage storage = dataset.data.storage();
      source = storage.source;
      layout.number = storage.number;
      layout.offset = storage.offset;
    } else {
      static constexpr const char* endings[] = {".fdt"};
      source = find_companion(files, name_, dataset.data.text(), endings, info_.warnings);
      if (!source) ask_for_companions(name_, {dataset.data.text()});
      // Early versions of EEGLAB wrote .dat files, which are transposed.
      layout.by_channel = lower_case(source->name()).ends_with(".dat");
      fit_to_file(layout, *source, dataset);
    }
    samples_ = std::make_unique<BinarySamples>(source, layout);
  }

  void fit_to_file(BinaryLayout& layout, const ByteSource& data, const EeglabDataset& dataset) {
    const std::int64_t frame = layout.channels * layout.number.bytes();
    std::int64_t present = data.size() / frame;
    if (present == layout.samples) return;
    const std::string mismatch =
        message(name_, " describes ", layout.samples, " samples of ", layout.channels,
                " channels, but ", data.name(), " has room for ", present, ". ");
    if (dataset.trials > 1) present -= present % dataset.trial_samples;
    // Too long, it belongs to other channels or trials, and every value would be misplaced.
    if (data.size() / frame > layout.samples || present == 0 || layout.by_channel ||
        data.size() % (layout.samples * layout.number.bytes()) == 0) {
      throw Error(ErrorCode::damaged_file,
                  mismatch + "They were not saved together: copy or save both again.");
    }
    layout.samples = present;
    info_.warnings.push_back(message(mismatch, "It is cut short, and ", present, " are read."));
  }

  void divide(const EeglabDataset& dataset) {
    if (dataset.trials > 1 || dataset.trial_start < -0.5 / info_.rate) {
      cut_trials(dataset.trial_samples, name_);
      info_.trial_start = dataset.trial_start;
      info_.warnings.push_back(message(
          "The data is in epochs, ", info_.segments.size(), " of ", dataset.trial_samples,
          " samples, each starting at ", dataset.trial_start, " s from its event.",
          info_.segments.size() > 1 ? " Times count from the first sample, through them all."
                                    : ""));
      return;
    }
    cut_segments({});
  }

  bool is_inside(const EeglabEvent& event) const {
    return event.latency && *event.latency >= 0 &&
           *event.latency <= static_cast<double>(info_.samples + 1);
  }

  void list_events(const EeglabDataset& dataset) {
    for (const EeglabEvent& event : dataset.events) {
      if (!is_inside(event)) continue;
      events_.push_back({std::max(*event.latency - 1, 0.0) / info_.rate,
                         event.duration / info_.rate,
                         (event.is_bad_interval ? "Bad Interval/" : "") + event.type, "",
                         event.bins, event.fields});
    }
    const std::size_t left_out = dataset.events.size() - events_.size();
    for (std::size_t i = 0; info_.epoched && i < info_.segments.size(); ++i) {
      const Segment& trial = info_.segments[i];
      if (!dataset.rejected[i]) continue;
      events_.push_back({trial.onset, static_cast<double>(trial.count) / info_.rate, "BAD_trial"});
    }
    finish_events(left_out, settings_);
    warn_of_borders(info_, 1);
  }

  std::string name_;
  ReadingSettings settings_;
  MatFile file_;
  FileSet later_;  ///< the companions of a large file, until it has been scanned
};

}  // namespace

std::shared_ptr<Recording> open_eeglab(const SharedSource& set, const FileSet& files,
                                       const ReadingSettings& settings) {
  return std::make_shared<EeglabRecording>(set, files, settings);
}

}  // namespace scalpfield
