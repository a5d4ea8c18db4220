#pragma once

#include <optional>
#include <utility>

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

/// 2 x maps: the cosine between each map, which is in the average reference, and the nearest one
/// that the eyes give in phase and opposed. Empty if the cap cannot tell eyes from brain.
Matrix eye_likeness(const Points& directions, const Matrix& maps);

bool is_near_eye(const Vector3& direction);

/// The nearest to the left eye and to the right one, if both are near and on the forehead.
std::optional<std::pair<Index, Index>> electrodes_above_eyes(const Points& directions);

}  // namespace scalpfield::operators
