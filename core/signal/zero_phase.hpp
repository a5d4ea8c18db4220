#pragma once

#include <memory>

#include "io/recording.hpp"
#include "signal/biquad.hpp"

namespace scalpfield {

/// `source` with `cascade` run forward and then backward over each segment. The ends are treated as
/// in SciPy's sosfiltfilt. About `held_values` samples are kept per group of chunks, however long
/// the recording or the filter's memory.
std::shared_ptr<Recording> zero_phase(std::shared_ptr<Recording> source, Cascade cascade,
                                      std::int64_t held_values = std::int64_t{8} << 20U);

}  // namespace scalpfield
