#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/matrix.hpp"

namespace scalpfield::measures {

/// What became of an epoch, or of a segment of a spectrum.
enum class Fate : std::uint8_t { kept, edge, missing, rejected, duplicate };

inline constexpr std::array<const char*, 5> fate_names{"kept", "edge", "missing", "rejected",
                                                       "duplicate"};

/// How many met each fate.
struct Tally {
  std::array<int, fate_names.size()> counts{};

  int& operator[](Fate fate) { return counts[static_cast<std::size_t>(fate)]; }
  int operator[](Fate fate) const { return counts[static_cast<std::size_t>(fate)]; }
};

/// Decides which windows are fit to use, and remembers which rows were to blame.
class Screen {
 public:
  /// Only `rows` are judged. `limit` is the largest peak-to-peak range allowed.
  Screen(std::vector<int> rows, std::optional<double> limit);

  struct Verdict {
    Fate fate = Fate::kept;
    int row = -1;  ///< the row most to blame, if a few are
  };

  /// `frames` is channels x frames.
  Verdict judge(const Matrix& frames);

  /// The rows that alone cost more windows, by lacking values, than were complete.
  std::vector<int> empty_rows() const;
  /// For each of rows(), the windows in which it passed the limit.
  const std::vector<int>& excesses() const { return excesses_; }
  const std::vector<int>& rows() const { return rows_; }

 private:
  std::vector<int> rows_;
  std::optional<double> limit_;
  std::vector<int> excesses_;
  std::vector<int> absences_;
  int complete_ = 0;
};

}  // namespace scalpfield::measures
