#include "io/edf/edf_header.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <optional>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/stored/stored_number.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

constexpr int edf_block = 256;  ///< bytes in the fixed header, and for each signal after it
constexpr int most_annotation_signals = 64;
constexpr int longest_header_shift = 16;

struct EdfField {
  int at;
  int size;
};

namespace fixed_field {
constexpr EdfField version{0, 8}, patient{8, 80}, recording{88, 80}, date{168, 8}, time{176, 8},
    header_bytes{184, 8}, reserved{192, 44}, records{236, 8}, seconds{244, 8}, signals{252, 4};
}
// Each is stored for all signals before the next begins, so `at` is multiplied by their number.
namespace signal_field {
constexpr EdfField label{0, 16}, transducer{16, 80}, unit{96, 8}, physical_low{104, 8},
    physical_high{112, 8}, digital_low{120, 8}, digital_high{128, 8}, prefiltering{136, 80},
    samples{216, 8}, reserved{224, 32};
}

/// Some writers end a field with NUL and leave stale bytes after it.
std::string_view edf_field(std::string_view bytes, EdfField field, int shift = 0) {
  const std::size_t at = std::min<std::size_t>(field.at + shift, bytes.size());
  const std::string_view text = trim(bytes.substr(at, field.size));
  return trim(text.substr(0, text.find('\0')));
}

/// Whether the header's size and its signal count agree, `shift` bytes from where they belong.
bool sizes_agree(std::string_view fixed, int shift) {
  const auto bytes = parse_integer(edf_field(fixed, fixed_field::header_bytes, shift));
  const auto signals = parse_integer(edf_field(fixed, fixed_field::signals, shift));
  return bytes && signals && *signals > 0 && *bytes == edf_block * (*signals + 1);
}

/// "12.34.56" as three numbers, whatever stands between them.
std::optional<std::array<int, 3>> parse_edf_triple(std::string_view text) {
  if (text.size() != 8 || is_digit(text[2]) || is_digit(text[5])) return std::nullopt;
  std::array<int, 3> numbers{};
  for (std::size_t i = 0; i < 3; ++i) {
    const auto number = parse_integer(text.substr(3 * i, 2));
    if (!number || *number < 0) return std::nullopt;
    numbers[i] = static_cast<int>(*number);
  }
  return numbers;
}

/// Padding lets the sizes agree a few bytes to either side, so the date decides the shift.
std::optional<int> find_header_shift(std::string_view fixed) {
  for (int shift = -longest_header_shift; shift <= longest_header_shift; ++shift) {
    if (sizes_agree(fixed, shift) && parse_edf_triple(edf_field(fixed, fixed_field::date, shift)) &&
        parse_edf_triple(edf_field(fixed, fixed_field::time, shift))) {
      return shift;
    }
  }
  return std::nullopt;
}

bool has_edf_version(std::string_view start) {
  return start.starts_with("0       ") || start.starts_with(
                                              "\xFF"
                                              "BIOSEMI");
}

[[noreturn]] void fail_edf(const ByteSource& source, const std::string& cause) {
  throw Error(ErrorCode::damaged_file, message(source.name(), " is a damaged EDF or BDF file: ",
                                               cause, ". Export or copy it again."));
}

int count_signals(const ByteSource& source, std::string_view fixed) {
  if (fixed.size() < edf_block) {
    fail_edf(source, message("it ends after ", fixed.size(), " bytes, inside its header"));
  }
  if (const int shift = find_header_shift(fixed).value_or(0); shift != 0) {
    fail_edf(source,
             message("its header is shifted by ", std::abs(shift),
                     std::abs(shift) == 1 ? " byte" : " bytes",
                     ", as the patient or recording field is too ", shift < 0 ? "short" : "long",
                     " (an anonymiser or a text editor can do this)"));
  }
  const std::string_view text = edf_field(fixed, fixed_field::signals);
  const std::int64_t count = parse_integer(text).value_or(0);
  if (count <= 0) fail_edf(source, message("its number of signals is ", excerpt(text)));
  if (count > most_channels + most_annotation_signals) {
    check_limit(source.name(), count, most_channels, "channels");
  }
  if (source.size() < edf_block * (count + 1)) {
    fail_edf(source, message("it ends after ", source.size(), " bytes, inside the header of its ",
                             count, " signals"));
  }
  return static_cast<int>(count);
}

std::vector<EdfSignal> read_signals(ByteSource& source, int count, bool& saw_comma) {
  std::string bytes(static_cast<std::size_t>(edf_block) * count, '\0');
  source.read(edf_block, bytes);
  std::vector<EdfSignal> signals(count);
  for (int i = 0; i < count; ++i) {
    const auto text = [&](EdfField field) {
      return edf_field(bytes, {field.at * count + i * field.size, field.size});
    };
    const auto number = [&](EdfField field) {
      saw_comma |= contains(text(field), ",");
      return parse_number_with_either_mark(text(field)).value_or(std::nan(""));
    };
    EdfSignal& signal = signals[i];
    signal.label = to_utf8(text(signal_field::label));
    signal.unit = text(signal_field::unit);
    signal.transducer = text(signal_field::transducer);
    signal.prefiltering = text(signal_field::prefiltering);
    signal.reserved = text(signal_field::reserved);
    const std::string label = lower_case(signal.label);
    signal.is_annotations = label.starts_with("edf annot") || label.starts_with("bdf annot");
    const std::int64_t samples = parse_integer(text(signal_field::samples)).value_or(-1);
    if (samples < 0 || samples > 99'999'999) {
      fail_edf(source, message("signal ", i + 1, ", ", excerpt(signal.label), ", claims ",
                               excerpt(text(signal_field::samples)), " samples per record"));
    }
    signal.samples = static_cast<int>(samples);
    const double physical_low = number(signal_field::physical_low);
    const double digital_low = number(signal_field::digital_low);
    signal.gain = (number(signal_field::physical_high) - physical_low) /
                  (number(signal_field::digital_high) - digital_low);
    signal.offset = physical_low - signal.gain * digital_low;
    constexpr double absurd = 1e30;
    if (!(std::abs(signal.gain) < absurd && std::abs(signal.offset) < absurd)) {
      signal.gain = std::nan("");
    }
  }
  return signals;
}

void read_start_date(EdfHeader& header, std::string_view fixed) {
  const std::string_view date_text = edf_field(fixed, fixed_field::date);
  const std::string_view time_text = edf_field(fixed, fixed_field::time);
  const auto [day, month, short_year] = parse_edf_triple(date_text).value_or(std::array{0, 0, 0});
  const auto [hour, minute, second] = parse_edf_triple(time_text).value_or(std::array{99, 0, 0});
  int year = short_year + (short_year >= 85 ? 1900 : 2000);
  // EDF+ repeats the date with its century, as in "Startdate 02-MAR-2002".
  const auto words = split_words(edf_field(fixed, fixed_field::recording));
  if (words.size() > 1 && words[0] == "Startdate" && words[1].size() == 11) {
    const std::int64_t full = parse_integer(words[1].substr(7)).value_or(-1);
    if (full >= 1000 && full <= 9999 && full % 100 == short_year) year = static_cast<int>(full);
  }
  const std::array<int, 13> days{0,  31, year % 4 == 0 ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31,
                                 30, 31};
  if (month > 12 || day < 1 || day > days[month] || hour > 23 || minute > 59 || second > 59) {
    // Warnings are exported, so they must not repeat what may be a real date.
    header.warnings.emplace_back("The start date or time is impossible, and is ignored.");
    return;
  }
  std::array<char, 80> text{};
  std::snprintf(text.data(), text.size(), "%04d-%02d-%02dT%02d:%02d:%02d", year, month, day, hour,
                minute, second);
  header.start = text.data();
}

/// How far the first signal jumps from each of the first records to the next, if they have `bytes`.
double jumps_between_records(const EdfHeader& header, ByteSource& source, std::int64_t records,
                             std::int64_t bytes) {
  const auto sample_at = [&](std::int64_t offset) {
    // The upper two bytes, whatever the width.
    std::array<char, 2> digits{};
    source.read(header.header_bytes + offset + header.width - 2, digits);
    double value = 0;
    StoredNumber{NumberType::int16}.decode(digits.data(), 0, 1, &value, 0);
    return value;
  };
  const std::int64_t last = std::int64_t{std::max(header.signals[0].samples - 1, 0)} * header.width;
  double sum = 0;
  for (std::int64_t i = 1; i < std::min<std::int64_t>(records, 16); ++i) {
    sum += std::abs(sample_at(i * bytes) - sample_at((i - 1) * bytes + last));
  }
  return sum;
}

/// A size that is the claimed number of records of another length may mean that the header belongs
/// to other signals. A file that is cut short can have such a size too, so the samples decide.
void check_other_record_size(const EdfHeader& header, ByteSource& source, std::int64_t claimed) {
  const std::int64_t bytes = source.size() - header.header_bytes;
  if (claimed < 2 || bytes % claimed != 0) return;
  const std::int64_t other = bytes / claimed;
  const std::int64_t signal_bytes = std::int64_t{header.signals[0].samples} * header.width;
  const bool by_signals = signal_bytes > 0 && (other - header.record_bytes) % signal_bytes == 0;
  if (other == header.record_bytes || other < signal_bytes || !by_signals) return;
  const std::int64_t records = std::min(claimed, header.records);
  const double stated = jumps_between_records(header, source, records, header.record_bytes);
  const double rival = jumps_between_records(header, source, records, other);
  const std::string fit =
      message("its size is exactly that of ", claimed, " records of ",
              std::ssize(header.signals) + (other - header.record_bytes) / signal_bytes,
              " signals, where its header lists ", header.signals.size());
  // Whole records of the stated length are the likelier, as when only the count is out of date.
  const bool is_whole = bytes % header.record_bytes == 0;
  if (records >= 2 && (is_whole ? 4 * rival < stated : rival < 1.25 * stated))
    fail_edf(source, fit);
}

/// The file's size settles the sample width, where the samples begin, and the number of records.
void lay_out_records(EdfHeader& header, std::string_view fixed, ByteSource& source) {
  std::int64_t samples = 0;
  for (const EdfSignal& signal : header.signals) samples += signal.samples;
  if (samples == 0) fail_edf(source, "its records hold no samples");
  const std::int64_t claimed = parse_integer(edf_field(fixed, fixed_field::records)).value_or(-1);
  const auto fits_claim = [&](std::int64_t header_bytes, int width) {
    const std::int64_t bytes = source.size() - header_bytes;
    return claimed > 0 && bytes % (samples * width) == 0 && bytes / (samples * width) == claimed;
  };

  header.header_bytes = edf_block * (std::ssize(header.signals) + 1);
  const auto stated = parse_integer(edf_field(fixed, fixed_field::header_bytes)).value_or(0);
  if (stated > header.header_bytes && fits_claim(stated, header.width)) {
    header.header_bytes = stated;
  } else if (stated != header.header_bytes) {
    header.warnings.push_back(message("The header gives its own size as ", stated, " bytes; its ",
                                      header.signals.size(), " signals make it ",
                                      header.header_bytes, ", which is used."));
  }
  const std::string_view reserved = edf_field(fixed, fixed_field::reserved);
  if (header.width == 2 && (reserved.starts_with("24BIT") || reserved.starts_with("BDF")) &&
      fits_claim(header.header_bytes, 3)) {
    header.width = 3;
    header.warnings.emplace_back("The file begins like EDF but holds 24-bit samples: read as BDF.");
  }

  for (EdfSignal& signal : header.signals) {
    signal.position = header.record_bytes;
    header.record_bytes += std::int64_t{signal.samples} * header.width;
  }
  const std::int64_t bytes = source.size() - header.header_bytes;
  header.records = bytes / header.record_bytes;
  if (header.records == 0) {
    fail_edf(source, message("it is cut short, with ", bytes, " bytes after its header where one ",
                             "record takes ", header.record_bytes));
  }
  check_other_record_size(header, source, claimed);
  if (claimed != header.records) {
    const std::string cause =
        claimed <= 0 ? "The header gives no number of records, as when recording is interrupted"
                     : message(claimed > header.records ? "The file is cut short: its" : "The",
                               " header claims ", claimed, " records");
    header.warnings.push_back(message(cause, ". The ", header.records, " that it holds are read."));
  }
  if (const std::int64_t rest = bytes % header.record_bytes; rest != 0) {
    header.warnings.push_back(message("A partial record at the end (", rest, " of ",
                                      header.record_bytes, " bytes) is left out."));
  }
}

}  // namespace

bool is_edf(std::string_view start) {
  if (start.size() >= edf_block && (sizes_agree(start, 0) || find_header_shift(start))) return true;
  if (!has_edf_version(start)) return false;
  // A table in fixed-width columns can begin with "0" and seven spaces too.
  const std::string_view fixed = start.substr(0, edf_block);
  const auto words = split_words(fixed);
  const auto is_number = [](auto word) { return parse_number_with_either_mark(word).has_value(); };
  return start[0] != '0' ||
         (!contains(fixed, "\n") && !std::all_of(words.begin(), words.end() - 1, is_number));
}

EdfHeader read_edf_header(ByteSource& source) {
  const std::string fixed = read_start(source, edf_block + longest_header_shift);
  const std::string_view seconds = edf_field(fixed, fixed_field::seconds);
  bool saw_comma = contains(seconds, ",");
  EdfHeader header;
  header.signals = read_signals(source, count_signals(source, fixed), saw_comma);
  header.width =
      fixed[0] == '\xFF' || contains(edf_field(fixed, fixed_field::version), "BIOSEMI") ? 3 : 2;
  header.record_seconds = parse_number_with_either_mark(seconds).value_or(0);
  header.patient = to_utf8(edf_field(fixed, fixed_field::patient));
  lay_out_records(header, fixed, source);
  read_start_date(header, fixed);

  const std::string_view reserved = edf_field(fixed, fixed_field::reserved);
  header.discontinuous = reserved.starts_with("EDF+D") || reserved.starts_with("BDF+D");
  const auto words = split_words(header.signals.back().reserved);
  header.is_ours = !words.empty() && words[0] == edf_word::writer;
  header.has_trials = header.is_ours && words.back() == edf_word::trials;
  header.has_segments = header.has_trials || (header.is_ours && words.back() == edf_word::segments);
  const bool plus = std::any_of(header.signals.begin(), header.signals.end(),
                                [](const EdfSignal& signal) { return signal.is_annotations; });
  header.format = message(header.width == 3 ? "BDF" : "EDF", plus ? "+" : "");
  if (!has_edf_version(fixed)) {
    header.warnings.push_back(
        message("The version field is not the standard one; read as ", header.format, "."));
  }
  if (saw_comma) header.warnings.emplace_back("The header has decimal commas, read as points.");
  return header;
}

}  // namespace scalpfield
