scalpfield_add_catch()

file(CONFIGURE OUTPUT headers.cpp CONTENT "")
add_library(test_headers OBJECT "${CMAKE_CURRENT_BINARY_DIR}/headers.cpp")
scalpfield_precompile(test_headers support/catch.hpp)
target_link_libraries(test_headers PRIVATE scalpfield_core scalpfield_catch)
target_compile_options(test_headers PRIVATE -O0)

# One program per module, so that a change rebuilds and reruns only what it touches.
add_custom_target(core_tests)
file(GLOB entries RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS *)
foreach(module IN LISTS entries)
  if(module MATCHES "^(support|CMakeLists.txt)$")
    continue()
  endif()
  scalpfield_sources(sources ${module})
  add_executable(test_${module} ${sources})
  scalpfield_unity(test_${module})
  target_include_directories(test_${module} PRIVATE .)
  target_link_libraries(test_${module} PRIVATE scalpfield_core scalpfield_catch)
  # Optimising assertions costs far more than running them. The core is linked first, so the
  # templates that both instantiate keep their optimised copies.
  target_compile_options(test_${module} PRIVATE -O0)
  target_precompile_headers(test_${module} REUSE_FROM test_headers)
  if(NOT APPLE)
    target_link_options(test_${module} PRIVATE
      "SHELL:-Wl,--whole-archive $<TARGET_FILE:scalpfield_core> -Wl,--no-whole-archive")
  endif()
  if(EMSCRIPTEN)
    target_link_options(test_${module} PRIVATE -O0 -sENVIRONMENT=node -sNODERAWFS=1 -sEXIT_RUNTIME=1)
    target_link_options(test_${module} PRIVATE
      "SHELL:-Wl,--whole-archive $<TARGET_FILE:scalpfield_cold> -Wl,--no-whole-archive")
    set_target_properties(test_${module} PROPERTIES SUFFIX .js)
  endif()
  add_dependencies(core_tests test_${module})
endforeach()

# The project is an ES module package, and Emscripten writes these programs as CommonJS.
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/package.json" "{\"type\": \"commonjs\"}\n")

set_source_files_properties(base/toolchain_test.cpp PROPERTIES
  COMPILE_OPTIONS -O3 SKIP_PRECOMPILE_HEADERS ON)
