#pragma once

// Which way a set of positions faces. An `axes` matrix is 3 x 3 and orthogonal: its rows are the
// head frame's x, y and z in the positions' own coordinates.

#include <optional>
#include <span>
#include <string>

#include "base/matrix.hpp"
#include "geometry/montage.hpp"

namespace scalpfield {

struct Frame {
  Vector3 origin;
  Matrix axes;
};

/// x runs through the preauricular points and y through the nasion, as in MNE-Python. z points to
/// the side that the electrodes are on. Nothing if the three points are in a line.
std::optional<Frame> fiducial_frame(const Vector3& nasion, const Vector3& left,
                                    const Vector3& right, const Points& electrodes);

/// Unit vectors from the centre of the head, for the electrodes whose labels a built-in cap knows.
struct LabelledDirections {
  Points given;
  Points usual;
};

/// Nothing if fewer than four labels are known.
std::optional<LabelledDirections> labelled_directions(std::span<const Electrode> electrodes);

/// In degrees, between axes * given and usual.
double mean_angle(const Matrix& axes, const LabelledDirections& directions);

/// The identity unless the labels clearly contradict it; then the exchange of axes, or failing that
/// the rotation, that they bear out.
Matrix axes_from_labels(const LabelledDirections& directions);

/// Such as "x to the nose, y to the left and z up".
std::string describe_axes(const Matrix& axes);

}  // namespace scalpfield
