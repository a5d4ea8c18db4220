#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield {

struct RecordedRun {
  std::string name;
  std::shared_ptr<Recording> recording;  ///< with its events scanned
  std::vector<int> channels;             ///< its own, for each of the joined recording's
};

/// The runs one after another on one clock, with a cut between them. A channel is bad if it is in
/// any. Each event gains the field "run", from 1. Throws unless they share their rate and units.
std::shared_ptr<Recording> join_runs(std::vector<RecordedRun> runs);

}  // namespace scalpfield
