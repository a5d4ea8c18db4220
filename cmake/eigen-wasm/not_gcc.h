// Keeps Eigen 3 away from its x86 inline assembly. See ../toolchain.cmake.
#pragma once
#include <Eigen/src/Core/util/Macros.h>
#undef EIGEN_COMP_GNUC
#define EIGEN_COMP_GNUC 0
