#pragma once

#include <memory>
#include <vector>

#include "io/recording.hpp"
#include "measures/periodogram.hpp"

namespace scalpfield::measures {

/// The samples of a stretch that lie, three or more in a row, at its least or greatest value.
struct Plateau {
  double level = 0;
  double share = 0;  ///< of the stretch
};

/// What one stretch shows of one channel, in µV. NaN is what could not be measured.
struct Glimpse {
  double mean = NAN;       ///< NaN if the channel is mostly missing there
  double amplitude = NAN;  ///< RMS from 1 to 45 Hz; about the mean, if the stretch is too short
  double own_low = NAN;    ///< the RMS from 1 to 45 Hz that other channels do not explain
  double own_high = NAN;   ///< the same from 45 to 125 Hz, where mains and muscle lie
  Plateau floor, ceiling;
};

/// The evidence for the checks, from stretches spread through a recording.
struct Survey {
  std::vector<std::vector<Glimpse>> stretches;  ///< each with a glimpse per channel
  /// By stretch, packed as pair_index(): the variance from 1 to 30 Hz of each pair's difference, in
  /// µV². Empty if the stretches are too short.
  std::vector<std::vector<float>> distances;
  double seconds = 0;  ///< in all
};

/// Where the pair of channels i > j is kept.
inline std::size_t pair_index(std::size_t i, std::size_t j) { return i * (i - 1) / 2 + j; }

/// Gathers a Survey from at most 30 stretches of 2 s, so its cost does not grow with the length.
class SurveyPass {
 public:
  SurveyPass(std::shared_ptr<Recording> recording, std::vector<int> channels);

  /// Takes in one more stretch, and returns the fraction done.
  double advance();
  const Survey& survey() const { return survey_; }

 private:
  void study_spectrum(const Matrix& frames, std::vector<Glimpse>& glimpses);

  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  Index length_;
  std::vector<std::int64_t> starts_;
  Periodogram periodogram_;
  std::size_t done_ = 0;
  Survey survey_;
};

}  // namespace scalpfield::measures
