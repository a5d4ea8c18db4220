#pragma once

#include <memory>
#include <vector>

#include "measures/screen.hpp"
#include "measures/welch_plan.hpp"
#include "signal/sample_pass.hpp"

namespace scalpfield::measures {

/// Channels of a recording whose spectra are wanted.
struct SpectrumSource {
  std::shared_ptr<Recording> recording;
  std::vector<int> channels;
  /// So many channels in a row are the components of one vector, and their spectra add.
  int components = 1;
};

/// Welch's mean of periodograms, by condition and in one pass. The sources share one time axis,
/// and the same segments: the screen judges the first, which is the potential.
class WelchPass {
 public:
  /// The first source's cross-spectrum is gathered in each of `cross_bands`.
  WelchPass(std::vector<SpectrumSource> sources, const WelchSettings& settings, Screen screen,
            const std::vector<FrequencyBand>& cross_bands = {});

  /// From now on segments are only judged, which is all that kept_runs() needs.
  void skip_spectra() { judges_only_ = true; }
  /// Takes in one more segment, and returns the fraction done.
  double advance();

  /// Channels (or vectors) x bins, per Hz. NaN if the condition kept no segment.
  Matrix density(std::size_t source, std::size_t condition) const;
  /// Among the screen's rows. Its diagonal is their band power.
  Matrix cross_spectrum(std::size_t condition, std::size_t band) const;
  const Tally& tally(std::size_t condition) const { return sums_[condition].tally; }
  /// The samples of the segments that were kept, in any condition.
  const std::vector<SampleRun>& kept_runs() const { return kept_runs_; }
  const WelchPlan& plan() const { return plan_; }
  const Screen& screen() const { return screen_; }
  /// Between bins, in Hz.
  double step() const { return periodogram_.step(); }

 private:
  struct Sums {
    std::vector<Matrix> densities;  ///< by source
    std::vector<Matrix> crosses;    ///< by band
    Tally tally;
  };
  struct Held {
    Matrix frames;
    std::int64_t start = 0;
  };

  const Matrix& slide_to(std::size_t source, std::int64_t start);
  void add_segment(std::int64_t start, Sums& sums);
  double kept(std::size_t condition) const;

  std::vector<SpectrumSource> sources_;
  WelchPlan plan_;
  Screen screen_;
  Periodogram periodogram_;
  std::vector<BinRange> cross_bins_;
  std::vector<Sums> sums_;
  std::vector<Held> held_;  ///< each source's latest segment, whose overlap is not read again
  std::vector<SampleRun> kept_runs_;
  bool judges_only_ = false;
  std::size_t stretch_ = 0;
  std::int64_t offset_ = 0;
  double segments_ = 0;
  double done_ = 0;
};

}  // namespace scalpfield::measures
