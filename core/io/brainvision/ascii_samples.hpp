#pragma once

#include <string>
#include <vector>

#include "io/stored/buffered_source.hpp"
#include "io/stored/samples.hpp"

namespace scalpfield {

struct AsciiLayout {
  std::int64_t skip_lines = 0;
  std::int64_t skip_columns = 0;
  char decimal_mark = '.';
};

/// Numbers between spaces, with a line for each frame or, if vectorised, for each channel.
class AsciiSamples final : public Samples {
 public:
  AsciiSamples(SharedSource source, const AsciiLayout& layout, int channels, bool vectorised);

  double index() override;
  std::int64_t count() const override { return samples_; }
  void read(std::span<const int> channels, std::int64_t start, std::int64_t count,
            std::span<double> out) override;

 private:
  struct Cursor {
    std::int64_t offset = 0;
    std::int64_t line = 0;    ///< counting the lines that hold anything, from 0
    std::int64_t column = 0;  ///< of the next word
  };

  /// Moves past the next word that is a sample, which `word_` then holds. False at the end.
  bool next_sample(Cursor& cursor);
  bool next_word(Cursor& cursor);
  double parse_word() const;
  void end_line(std::int64_t values);
  /// Reads `count` numbers, from number `first` of the file on, and hands each to `take`.
  template <class Take>
  void read_run(std::int64_t first, std::int64_t count, const Take& take);

  BufferedSource source_;
  AsciiLayout layout_;
  int channels_;
  bool vectorised_;
  std::string word_;
  std::vector<Cursor> marks_;  ///< before every so many numbers of the file
  Cursor scan_;
  std::int64_t numbers_ = 0;
  std::int64_t in_line_ = 0;
  std::int64_t lines_ = 0;
  std::int64_t samples_ = 0;
  bool indexed_ = false;
};

}  // namespace scalpfield
