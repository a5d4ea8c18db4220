#pragma once

#include <Eigen/Core>

namespace scalpfield {

using Index = Eigen::Index;
using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;
using Vector3 = Eigen::Vector3d;
/// One point per column. In metres in the head frame: x to the right ear, y to the nose, z up.
using Points = Eigen::Matrix3Xd;

}  // namespace scalpfield
