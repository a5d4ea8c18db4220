#include "io/open_recording.hpp"

#include <array>

#include "base/error.hpp"
#include "base/message.hpp"
#include "io/brainvision/brainvision_header.hpp"
#include "io/brainvision/brainvision_recording.hpp"
#include "io/edf/edf_header.hpp"
#include "io/edf/edf_recording.hpp"
#include "io/eeglab/eeglab_recording.hpp"
#include "io/eeglab/mat_file.hpp"
#include "io/encoding.hpp"
#include "io/event_table.hpp"
#include "io/limits.hpp"
#include "io/other_files.hpp"
#include "io/table/table_recording.hpp"
#include "io/text.hpp"

namespace scalpfield {
namespace {

struct RecordingFormat {
  bool (*recognises)(std::string_view start);
  std::shared_ptr<Recording> (*open)(const SharedSource&, const FileSet&, const ReadingSettings&);
};

constexpr std::array formats{
    RecordingFormat{is_edf, open_edf},
    RecordingFormat{is_brainvision, open_brainvision},
    RecordingFormat{is_mat_file, open_eeglab},
};

struct Candidate {
  SharedSource file;
  const RecordingFormat* format = nullptr;  ///< null for a text table
};

std::string start_of(const SharedSource& file) { return read_start(*file, 4096); }

const RecordingFormat* format_of(std::string_view start) {
  for (const RecordingFormat& format : formats) {
    if (format.recognises(start)) return &format;
  }
  return nullptr;
}

/// Bare samples have no signature, so only their name can lead to their header. Else empty.
std::string header_name_for(const SharedSource& file, std::string_view start) {
  const std::string stem = file_stem(file->name());
  const std::string ending = lower_case(file->name().substr(stem.size()));
  if (ending == ".fdt") return stem + ".set";
  const bool is_markers = contains(start.substr(0, 80), "Data Exchange Marker File");
  return is_markers || ending == ".eeg" || ending == ".dat" || ending == ".seg" ? stem + ".vhdr"
                                                                                : "";
}

Candidate only_candidate(const std::vector<Candidate>& candidates) {
  if (candidates.size() == 1) return candidates.front();
  std::vector<std::string> names;
  names.reserve(candidates.size());
  for (const Candidate& candidate : candidates) names.push_back(candidate.file->name());
  throw Error(
      ErrorCode::invalid_argument,
      message(list_names(names), " may each be a recording. Open one at a time, or as runs."),
      "runs");
}

/// For files among which none has a known header.
Candidate choose_without_header(const FileSet& files) {
  std::vector<Candidate> tables;
  std::vector<Error> refusals;
  for (const SharedSource& file : files.files) {
    const std::string start = start_of(file);
    std::optional<Error> refusal = explain_other_file(*file, start);
    if (const std::string name = header_name_for(file, start); !name.empty()) {
      SharedSource header = files.find(name);
      // V-Amp's recorder gives its header another ending.
      if (!header && name.ends_with(".vhdr")) header = files.find(file_stem(name) + ".ahdr");
      const RecordingFormat* format = header ? format_of(start_of(header)) : nullptr;
      if (format != nullptr) return {header, format};
      if (refusal ? refusal->code() == ErrorCode::unknown_format : contains(start, "Marker File")) {
        throw Error(
            ErrorCode::missing_file,
            message(file->name(), " looks like a part of ",
                    name.ends_with(".set") ? "an EEGLAB" : "a BrainVision",
                    " recording, whose header is missing. Open it together with ", name, "."));
      }
    }
    if (refusal) refusals.push_back(*refusal);
    if (!refusal) tables.push_back({file});
  }
  if (tables.empty()) throw Error(refusals.front());
  return only_candidate(tables);
}

Candidate choose_file(const FileSet& files) {
  if (files.files.empty()) {
    throw Error(ErrorCode::invalid_argument, "No file was given. Name the recording to open.");
  }
  std::vector<Candidate> headers;
  for (const SharedSource& file : files.files) {
    if (const RecordingFormat* format = format_of(start_of(file)))
      headers.push_back({file, format});
  }
  return headers.empty() ? choose_without_header(files) : only_candidate(headers);
}

}  // namespace

std::shared_ptr<Recording> open_recording(const FileSet& files, const ReadingSettings& settings) {
  if (settings.rate) check_rate(*settings.rate);
  const auto [file, format] = choose_file(files);
  if (format == nullptr) return std::make_shared<TableRecording>(file, files, settings);
  std::vector<std::string> warnings;
  std::vector<Event> events = bids_events(files, file->name(), warnings);
  return with_events(format->open(file, files, settings), std::move(events), std::move(warnings));
}

SharedSource find_table(const FileSet& files) {
  const auto [file, format] = choose_file(files);
  return format != nullptr ? nullptr : file;
}

}  // namespace scalpfield
