#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "base/matrix.hpp"
#include "clean/spread_runs.hpp"

namespace scalpfield::clean {

enum class Fault : std::uint8_t { spike, jump, flat, railed, muscle };

/// A stretch that looks unusable.
struct BadStretch {
  double from = 0;  ///< seconds
  double to = 0;
  Fault kind = Fault::spike;
  std::set<int> rows;
  double size = 0;  ///< the largest step or the level, in µV; for muscle, times the usual
};

/// Judges quarter seconds against what each channel usually does. A channel that is often at fault
/// is a bad channel, and marks no stretch.
class StretchPass {
 public:
  /// It looks at spread_runs() of `seconds`, which may be infinite.
  StretchPass(std::shared_ptr<Recording> recording, std::vector<int> channels, double seconds);

  /// Takes in one more run, and returns the fraction done.
  double advance();
  const std::vector<BadStretch>& found() const { return found_; }

 private:
  /// What one window shows of one channel.
  struct Look {
    double step = NAN;   ///< the largest change within 5 ms
    double shift = 0;    ///< the change of level across it
    double rough = NAN;  ///< the root mean square of second differences
    double level = NAN;
    bool is_still = false;  ///< it holds one value for 0.1 s
  };
  struct Habit {
    double step = 0, rough = 0, level = 0;
    bool is_faulty = false;
  };

  Look look_at(const double* values, Index length, Index from, Index to) const;
  static bool is_sudden(const Look& look, const Habit& habit);
  void learn_habits();
  std::optional<BadStretch> judge(const std::vector<Look>& looks) const;
  void note(BadStretch stretch);

  std::shared_ptr<Recording> recording_;
  std::vector<int> channels_;
  std::vector<Run> runs_;  ///< those that habits are learnt from, and then those to judge
  std::size_t lessons_;
  Index lag_, margin_;
  std::size_t done_ = 0;
  std::vector<std::vector<Look>> seen_;  ///< by channel
  std::vector<Habit> habits_;
  std::vector<BadStretch> found_;
};

}  // namespace scalpfield::clean
