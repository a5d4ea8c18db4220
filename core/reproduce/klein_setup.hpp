#pragma once

// The electrodes, stencils and directions of Klein & Carney (1995).

#include <vector>

#include "base/matrix.hpp"

namespace scalpfield::reproduce::klein {

/// Of their head, in metres. Their lengths are fractions of it.
inline constexpr double radius = 0.1;

/// Eqs. 8 to 10: 7 x 7 electrodes, 15° apart.
Points electrodes();

enum class Reference { ground, average, first_electrode, laplacian };
/// 49 x 49. The Laplacian is that of eqs. 16 to 18, with a stencil in each row.
Matrix weights_for(Reference reference);

/// The 12 vertices of an icosahedron, and the 30 middles of its edges, as unit vectors.
Points dome();

/// In the plane y = 0, `degrees` from the vertex towards the right ear.
Vector3 place(double eccentricity, double degrees);

double median(std::vector<double> values);

}  // namespace scalpfield::reproduce::klein
