#pragma once

#include "base/matrix.hpp"

namespace scalpfield::operators {

/// Data with what the eyes add taken out.
struct WithoutEyes {
  Matrix second;
  Matrix
      maps;  ///< channels x eye movements found: of blinks, of glances to the side, or of neither
};

/// Finds the maps of blinks and saccades in `second`, which is in the average reference. They are
/// the data's own maps, since a model's would miss by more than the EEG beneath; the model only
/// says where to look, and whether what was found is an eye. `directions` are in the head frame.
WithoutEyes set_eyes_aside(const Points& directions, Matrix second);

}  // namespace scalpfield::operators
