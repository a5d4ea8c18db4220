// Stands in for the MMX header, which Eigen 3 includes but never uses. See ../toolchain.cmake.
