#pragma once

#include <string>
#include <vector>

#include "io/edf/edf_records.hpp"
#include "io/edf/trigger_codes.hpp"
#include "io/marks.hpp"

namespace scalpfield {

/// An annotation signal's bytes in one record, as EdfRecords::bytes() gives them.
std::string_view annotation_bytes(EdfRecords& records, const EdfSignal& signal, int width,
                                  std::int64_t record, std::int64_t ahead, std::string_view file);

/// One pass through a file's annotation signals and trigger channels.
class EdfEventScan {
 public:
  /// All but the settings must outlive it.
  EdfEventScan(const EdfHeader& header, const EdfChannels& channels, EdfRecords& records,
               const ReadingSettings& settings, std::string file);

  /// Whether the file has anywhere to keep events.
  bool is_needed() const { return !annotations_.empty() || !triggers_.empty(); }
  /// The records that follow those added before, up to but not including `end`.
  void add_records(std::int64_t end);

  struct Result {
    std::vector<Event> events;  ///< sorted, and timed from the first sample
    std::vector<Border> pauses;
    std::vector<std::string> warnings;
  };
  Result finish();

 private:
  struct Trigger {
    std::size_t channel = 0;
    TriggerCodes codes;
    bool is_starting = true;  ///< BioSemi's bit for that, at the last sample
  };

  void add_codes(Trigger& trigger, std::int64_t ahead);
  void note_pauses(Trigger& trigger, std::int64_t first, std::span<double> values);
  void finish_annotations();

  const EdfHeader& header_;
  const EdfChannels& channels_;
  EdfRecords& records_;
  ReadingSettings settings_;
  std::string file_;
  std::vector<EdfSignal> annotations_;
  std::vector<Trigger> triggers_;
  std::int64_t record_ = 0;
  double origin_ = 0;
  Result result_;
};

}  // namespace scalpfield
