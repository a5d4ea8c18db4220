#pragma once

#include <optional>
#include <string>

#include "clean/evidence.hpp"

namespace scalpfield::clean {

/// What a component seems to be.
struct Suggestion {
  std::string kind;    ///< "blink", "saccade", "heart", "muscle", "mains" or "channel"
  std::string reason;  ///< the evidence, as a sentence
};

/// Nothing for what may be brain. `peak` is the label of the map's peak.
std::optional<Suggestion> suggest(const Evidence& evidence, const std::string& peak,
                                  Index scalp_channels);

}  // namespace scalpfield::clean
