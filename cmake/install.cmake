# `cmake --install` gives the core to other projects, as scalpfield::core.
include(CMakePackageConfigHelpers)

set(headers "${CMAKE_INSTALL_INCLUDEDIR}/scalpfield")
set(package "${CMAKE_INSTALL_LIBDIR}/cmake/scalpfield")

set(exported core toolchain)
if(EMSCRIPTEN)
  list(APPEND exported cold)
  install(DIRECTORY cmake/eigen-wasm DESTINATION "${headers}")
endif()
foreach(name IN LISTS exported)
  set_target_properties(scalpfield_${name} PROPERTIES EXPORT_NAME ${name})
  # The headers name each other from the core's root, so both folders are on the path.
  install(TARGETS scalpfield_${name} EXPORT scalpfield
    INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}" "${headers}")
endforeach()
target_compile_features(scalpfield_core INTERFACE cxx_std_20)

install(DIRECTORY core/ DESTINATION "${headers}" FILES_MATCHING PATTERN "*.hpp")
install(EXPORT scalpfield NAMESPACE scalpfield:: DESTINATION "${package}"
  FILE scalpfield-targets.cmake)
write_basic_package_version_file(scalpfield-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/scalpfield-config.cmake cmake/headers.cmake
  "${PROJECT_BINARY_DIR}/scalpfield-config-version.cmake" DESTINATION "${package}")
install(FILES LICENSE NOTICE.md DESTINATION "${CMAKE_INSTALL_DOCDIR}")
