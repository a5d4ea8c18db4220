# What find_package(scalpfield) reads.
if(TARGET scalpfield::core)
  return()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/scalpfield-targets.cmake")

# The headers need Eigen, and a project that has its own must not get a second one.
if(TARGET Eigen3::Eigen)
  target_link_libraries(scalpfield::toolchain INTERFACE Eigen3::Eigen)
else()
  include("${CMAKE_CURRENT_LIST_DIR}/headers.cmake")
  scalpfield_find_headers(SCALPFIELD_EIGEN_ROOT Eigen Eigen/Core)
  target_include_directories(scalpfield::toolchain INTERFACE "${scalpfield_third_party}")
endif()
