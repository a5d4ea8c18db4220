#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "geometry/montage.hpp"
#include "io/eeglab/mat_file.hpp"
#include "io/recording.hpp"

namespace scalpfield {

struct EeglabChannel {
  std::string label;
  std::string type;
  std::optional<Position> position;  ///< along the head frame's axes, in an unknown unit
  bool bad = false;
};

struct EeglabEvent {
  std::string type;
  std::optional<double> latency;  ///< in samples from 1, through all trials
  double duration = 0;            ///< in samples
  bool is_bad_interval = false;   ///< it came from a BrainVision marker of that type
  std::vector<int> bins;          ///< ERPLAB's
  std::vector<std::pair<std::string, std::string>> fields;
};

/// The parts of EEGLAB's EEG structure that describe a recording.
struct EeglabDataset {
  double rate = 0;
  std::int64_t trial_samples = 0;
  std::int64_t trials = 1;
  double trial_start = 0;  ///< seconds from a trial's event to its first sample
  std::string subject;
  std::vector<EeglabChannel> channels;
  std::vector<EeglabEvent> events;
  std::vector<bool> rejected;  ///< for each trial, whether it is marked for rejection
  std::optional<Unmixing> unmixing;
  MatArray data;  ///< the samples, or the name of the file that holds them
};

/// Whether a MAT-file's variable is the EEG structure or, as since EEGLAB 2021, a needed field of
/// it.
bool is_eeglab_variable(const std::string& name);

EeglabDataset read_eeglab_dataset(const MatFile& file, const std::string& name);

}  // namespace scalpfield
