#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/recording.hpp"

namespace scalpfield::measures {

/// The events that a name picks, by onset.
using EventFinder = std::function<std::vector<const Event*>(const std::string& name)>;

/// Those of `events` that pass every test in `tests`, which are joined by "&":
///   FIELD=A|B, FIELD!=A, FIELD<N, FIELD<=N, FIELD>N, FIELD>=N
///   then NAME within SECONDS, after NAME within SECONDS: one such event follows, or precedes
/// SECONDS may be FROM-TO, and "not " may stand before any test. Throws if a test is neither, or no
/// event has its field.
std::vector<const Event*> passing(std::vector<const Event*> events, std::string_view tests,
                                  const EventFinder& find);

}  // namespace scalpfield::measures
