#pragma once

#include <cstddef>
#include <cstdint>

#include "io/edf/edf_records.hpp"

namespace scalpfield {

/// Gives a channel at the rate of `per_record` samples a record, into out[0], out[stride] and so
/// on. The window must lie in `segment`, which is whole records; nothing outside it is used.
/// Waveforms go through a windowed sinc, widened against aliasing for a faster channel; codes and
/// readings keep their last value. The result does not depend on the window.
void read_resampled(EdfRecords& records, const EdfChannel& channel, int per_record,
                    const Segment& segment, std::int64_t start, std::int64_t count, double* out,
                    std::size_t stride);

}  // namespace scalpfield
