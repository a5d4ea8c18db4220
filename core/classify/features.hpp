#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "classify/fold_moments.hpp"

namespace scalpfield::classify {

/// Epochs, reduced as far as they can be before a spatial operator: to means of neighbouring
/// samples, or to Fourier coefficients.
struct Trials {
  int channels = 0;
  int columns = 0;
  std::vector<int> band_ends;  ///< the column after each band's last; empty for waveforms
  std::vector<float> values;   ///< trials x channels x stride()

  int stride() const { return round_up(columns, 2 * tile_size); }
  /// Of one row of weights.
  int features() const { return band_ends.empty() ? columns : static_cast<int>(band_ends.size()); }
};

enum class Signal : std::uint8_t { potential, laplacian, field, both };

/// One electrode at one smoothing has this many rows of weights, each with a value per channel:
/// the field's θ and φ, the Laplacian and the potential. A row that no signal needs may be zero.
inline constexpr int rows_per_site = 4;

/// The rows of a site that make up a signal.
Columns rows_of(Signal signal);

/// Cases x (sites · rows.count · features): each row's waveform or log band powers, averaged over
/// a case's trials. `weights` holds one site after another.
///
/// The Laplacian and the field have different units, and shrinkage cares about scale. So the
/// Laplacian is scaled to pass as much of the channels' noise as a component of the field does.
Table make_features(const Trials& trials, const Folds& folds, std::span<const double> weights,
                    Columns rows);

}  // namespace scalpfield::classify
