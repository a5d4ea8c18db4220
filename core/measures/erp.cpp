#include "measures/erp.hpp"

#include <cmath>
#include <utility>

#include "io/array_recording.hpp"

namespace scalpfield::measures {

ErpPass::ErpPass(std::shared_ptr<Recording> recording, std::vector<int> channels,
                 const EpochSettings& settings, Screen screen)
    : recording_(std::move(recording)),
      channels_(std::move(channels)),
      plan_(plan_epochs(*recording_, settings)),
      screen_(std::move(screen)),
      sums_(plan_.conditions.size(), Matrix::Zero(std::ssize(channels_), plan_.frames)),
      tallies_(plan_.conditions.size()),
      products_(std::ssize(channels_), plan_.frames) {}

double ErpPass::advance() {
  if (done_ == plan_.epochs.size()) return 1;
  const Epoch& epoch = plan_.epochs[done_];
  if (read_epoch(*recording_, channels_, plan_, done_, screen_, epoch_)) {
    products_.add(epoch_, sums_[epoch.condition], tallies_[epoch.condition][Fate::kept]);
    sums_[epoch.condition] += epoch_;
  }
  ++tallies_[epoch.condition][epoch.fate];
  return static_cast<double>(++done_) / static_cast<double>(plan_.epochs.size());
}

Matrix ErpPass::average(std::size_t condition) const {
  const int trials = tallies_[condition][Fate::kept];
  return sums_[condition] / (trials > 0 ? static_cast<double>(trials) : NAN);
}

TrialScatter ErpPass::scatter() const { return products_.scatter(); }

Vector global_field_power(const Matrix& frames, bool centred) {
  Vector power(frames.cols());
  for (Index frame = 0; frame < frames.cols(); ++frame) {
    double count = 0;
    double sum = 0;
    for (const double value : frames.col(frame)) {
      if (std::isnan(value)) continue;
      ++count;
      sum += value;
    }
    const double mean = centred && count > 0 ? sum / count : 0;
    double squares = 0;
    for (const double value : frames.col(frame)) {
      if (!std::isnan(value)) squares += (value - mean) * (value - mean);
    }
    power(frame) = count > 0 ? std::sqrt(squares / count) : NAN;
  }
  return power;
}

std::shared_ptr<Recording> averages_recording(RecordingInfo info, double start,
                                              const std::vector<std::string>& names,
                                              const std::vector<Matrix>& averages) {
  info.format = "average";
  info.epoched = true;
  std::vector<double> values;
  std::vector<Event> events;
  std::int64_t first = 0;
  for (std::size_t i = 0; i < averages.size(); ++i) {
    const double shift = static_cast<double>(first) / info.rate;
    const double end = start + static_cast<double>(averages[i].cols()) / info.rate;
    info.segments.push_back({first, averages[i].cols(), start + shift});
    if (start <= 0 && end > 0) events.push_back({shift, 0, names[i]});
    values.insert(values.end(), averages[i].data(), averages[i].data() + averages[i].size());
    first += averages[i].cols();
  }
  return std::make_shared<ArrayRecording>(std::move(info), std::move(values), std::move(events));
}

}  // namespace scalpfield::measures
