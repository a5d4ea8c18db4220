#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield {

struct WriteOptions {
  std::string format;          ///< "csv", "edf", "bdf" or "vhdr"
  std::string stem;            ///< the files' name without the extension
  bool keep_identity = false;  ///< write the patient field and the start date
  bool event_column = false;   ///< CSV only
  /// A stretch of a CSV or BrainVision file, whose pieces join those of its neighbours. The headers
  /// come with the first, and only they and the event column need the events to be scanned.
  std::int64_t start = 0;
  std::optional<std::int64_t> count = {};
  bool discontinuous = false;             ///< keep gaps in EDF+D, which fewer programs read
  bool has_sidecar = false;               ///< beside a CSV file, with its unit, events and channels
  std::optional<Montage> positions = {};  ///< by channel label, in place of the recording's own
};

/// Bytes to append to the file with this extension.
struct Piece {
  std::string extension;
  std::string bytes;
};

/// Turns a recording into files, a piece at a time.
class Writer {
 public:
  virtual ~Writer() = default;

  /// Does a short step of the work, and returns the fraction done. `piece` may be left empty.
  virtual double advance(Piece& piece) = 0;
  /// What the format could not hold as it was. Complete once advance() has returned 1, and for CSV
  /// and BrainVision from the start.
  const std::vector<std::string>& warnings() const { return warnings_; }

 protected:
  std::vector<std::string> warnings_;
};

/// Writes `channels` of a recording whose events have been scanned.
std::shared_ptr<Writer> make_writer(std::shared_ptr<Recording> recording, std::vector<int> channels,
                                    const WriteOptions& options);

}  // namespace scalpfield
