#include "io/brainvision/ascii_samples.hpp"

#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/encoding.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr std::int64_t numbers_per_mark = 2048;

}  // namespace

AsciiSamples::AsciiSamples(SharedSource source, const AsciiLayout& layout, int channels,
                           bool vectorised)
    : source_(std::move(source)), layout_(layout), channels_(channels), vectorised_(vectorised) {
  if (read_start(source_, 3) == "\xEF\xBB\xBF") scan_.offset = 3;
}

bool AsciiSamples::next_word(Cursor& cursor) {
  word_.clear();
  while (cursor.offset < source_.size()) {
    for (const char c : source_.bytes_from(cursor.offset)) {
      const bool ends_line = c == '\n' || c == '\r';
      if (!ends_line && c != ' ' && c != '\t' && c != ';') {
        if (word_.size() < 400) word_ += c;
      } else if (!word_.empty()) {
        return true;
      } else if (ends_line && cursor.column > 0) {
        ++cursor.line;
        cursor.column = 0;
      }
      ++cursor.offset;
    }
  }
  return !word_.empty();
}

bool AsciiSamples::next_sample(Cursor& cursor) {
  while (next_word(cursor)) {
    if (cursor.column++ >= layout_.skip_columns && cursor.line >= layout_.skip_lines) return true;
  }
  return false;
}

double AsciiSamples::parse_word() const {
  if (const std::optional<double> value = parse_number(word_, layout_.decimal_mark)) return *value;
  if (lower_case(word_) == "nan") return NAN;
  throw Error(ErrorCode::damaged_file,
              message(source_.name(), " has ", excerpt(word_), " where a number should be. Check ",
                      "DecimalSymbol, SkipLines and SkipColumns in the header."));
}

void AsciiSamples::end_line(std::int64_t values) {
  if (vectorised_ && lines_ == 0) samples_ = values;
  ++lines_;
  const std::int64_t expected = vectorised_ ? samples_ : channels_;
  if (values == expected) return;
  throw Error(ErrorCode::damaged_file,
              message("Row ", lines_, " of the samples in ", source_.name(), " has ", values,
                      " numbers instead of ", expected, ". Export the recording again."));
}

double AsciiSamples::index() {
  for (int step = 0; step < 64 * numbers_per_mark && !indexed_; ++step) {
    if (numbers_ % numbers_per_mark == 0) marks_.push_back(scan_);
    const std::int64_t line = scan_.line;
    indexed_ = !next_sample(scan_);
    if ((indexed_ || scan_.line != line) && in_line_ > 0) end_line(std::exchange(in_line_, 0));
    if (indexed_) break;
    parse_word();
    ++numbers_;
    ++in_line_;
  }
  if (!indexed_) return static_cast<double>(scan_.offset) / static_cast<double>(source_.size() + 1);
  if (!vectorised_) samples_ = lines_;
  if (vectorised_ && lines_ != channels_) {
    throw Error(ErrorCode::damaged_file,
                message(source_.name(), " has ", lines_, " rows of samples for ", channels_,
                        " channels. Export the recording again."));
  }
  return 1;
}

template <class Take>
void AsciiSamples::read_run(std::int64_t first, std::int64_t count, const Take& take) {
  Cursor cursor = marks_[first / numbers_per_mark];
  for (std::int64_t i = -(first % numbers_per_mark); i < count; ++i) {
    next_sample(cursor);
    if (i >= 0) take(i, parse_word());
  }
}

void AsciiSamples::read(std::span<const int> channels, std::int64_t start, std::int64_t count,
                        std::span<double> out) {
  const std::size_t width = channels.size();
  if (count == 0) return;
  if (vectorised_) {
    for (std::size_t i = 0; i < width; ++i) {
      read_run(channels[i] * samples_ + start, count,
               [&](std::int64_t frame, double value) { out[frame * width + i] = value; });
    }
    return;
  }
  std::vector<double> frame(channels_);
  read_run(start * channels_, count * channels_, [&](std::int64_t number, double value) {
    frame[number % channels_] = value;
    if ((number + 1) % channels_ != 0) return;
    for (std::size_t i = 0; i < width; ++i)
      out[number / channels_ * width + i] = frame[channels[i]];
  });
}

}  // namespace scalpfield
