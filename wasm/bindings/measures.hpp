#pragma once

// What the bindings of epochs and spectra share.

#include "glue.hpp"
#include "handles.hpp"
#include "measures/epochs.hpp"
#include "measures/screen.hpp"
#include "signal/bad_spans.hpp"

namespace scalpfield::glue {

/// From [from, to], where null is an open end.
std::optional<TimeSpan> optional_span_of(const val& value);
/// From {judged: rows, reject}.
measures::Screen screen_of(const val& request);
/// From {events, window, baseline}.
measures::EpochSettings epoch_settings_of(const val& request);
val epoch_to_js(const measures::Epoch& epoch);
/// {kept, edge, missing, rejected, duplicate}
val to_tally(const measures::Tally& tally);
/// Adds `empty` (rows) and `excesses` (by judged row).
void add_blame(val& result, const measures::Screen& screen);
/// From a list of arrays of one length.
Matrix stack_of(const val& rows);
/// A list of Float64Arrays.
val to_row_list(const Matrix& matrix);

}  // namespace scalpfield::glue
