cmake_minimum_required(VERSION 3.18)
file(READ package.json manifest)
string(REGEX MATCH "\"version\": \"([0-9.]+)" _ "${manifest}")
project(scalpfield VERSION ${CMAKE_MATCH_1} LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(SCALPFIELD_TESTS "Build the Catch2 tests" OFF)
option(SCALPFIELD_SANITIZE "Build with ASan and UBSan (native only)" OFF)
option(SCALPFIELD_FUZZ "Build the libFuzzer targets (native clang only)" OFF)
set(SCALPFIELD_PARSER_LEVEL 0 CACHE STRING "How far to optimise the parsers under the sanitizers")
option(SCALPFIELD_UNITY "Compile each module as one file, so that Eigen is instantiated once" ON)

include(GNUInstallDirs)
include(cmake/toolchain.cmake)
include(cmake/modules.cmake)

scalpfield_sources(core_sources core)
if(SCALPFIELD_SANITIZE)
  # Optimising instrumented Eigen takes far longer than the tests run. Only the products,
  # decompositions, operators and boundary elements repay it.
  scalpfield_take_part(core_sources base "base")
  scalpfield_take_part(core_sources heavy "anatomy|operators")
  target_compile_options(scalpfield_heavy PRIVATE -O1)
  target_compile_options(scalpfield_base PRIVATE -O1)
  scalpfield_take_part(core_sources parsers "geometry|io")
  target_compile_options(scalpfield_parsers PRIVATE -O${SCALPFIELD_PARSER_LEVEL}
    $<$<BOOL:${SCALPFIELD_FUZZ}>:-fsanitize=fuzzer-no-link>)
  set(objects $<TARGET_OBJECTS:scalpfield_base> $<TARGET_OBJECTS:scalpfield_heavy>
    $<TARGET_OBJECTS:scalpfield_parsers>)
endif()
if(EMSCRIPTEN)
  # These are much code and little work of their own, and every visit downloads them.
  set(cold_sources ${core_sources})
  string(JOIN "|" cold_names
    "geometry/[^/]+"
    "head/(courses|estimate_error|example|scenario)"
    "operators/(chord_spline|cortical|grid|hjorth|mesh_surface|placed_cap|pool|presets|reference)"
    "operators/(smoothing|spline_methods|stencil|surface)"
    "operators/auto/(auto|eyes|head_kernel|source_grid)")
  list(FILTER cold_sources INCLUDE REGEX "/core/(${cold_names})[.]cpp$")
  list(REMOVE_ITEM core_sources ${cold_sources})
endif()
add_library(scalpfield_core STATIC ${objects} ${core_sources})
target_include_directories(scalpfield_core PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core>")
target_link_libraries(scalpfield_core PUBLIC scalpfield_toolchain)
scalpfield_unity(scalpfield_core)
scalpfield_precompile(scalpfield_core)

if(EMSCRIPTEN)
  # Older Emscripten takes -Os to forbid inlining, which makes templates both larger and slower.
  set(for_size -Os -finline-functions)

  # It is linked after the rest: of a template's copies the linker keeps the first, and Eigen's
  # kernels must be the fast ones.
  add_library(scalpfield_cold STATIC ${cold_sources})
  scalpfield_unity(scalpfield_cold)
  target_compile_options(scalpfield_cold PRIVATE ${for_size})
  target_include_directories(scalpfield_cold PRIVATE core)
  target_link_libraries(scalpfield_cold PRIVATE scalpfield_toolchain)
  scalpfield_precompile(scalpfield_cold)
  target_link_libraries(scalpfield_core INTERFACE scalpfield_cold)

  scalpfield_sources(binding_sources wasm/bindings)
  add_library(scalpfield_bindings OBJECT ${binding_sources})
  scalpfield_unity(scalpfield_bindings)
  # The glue only moves values across, so size matters there and speed does not.
  target_compile_options(scalpfield_bindings PRIVATE ${for_size})
  target_link_libraries(scalpfield_bindings PUBLIC scalpfield_core)

  function(scalpfield_link target path)
    add_executable(${target} EXCLUDE_FROM_ALL)
    target_link_libraries(${target} PRIVATE scalpfield_bindings)
    target_link_options(${target} PRIVATE ${ARGN} --bind -sMODULARIZE=1 -sEXPORT_ES6=1
      -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sMAXIMUM_MEMORY=2GB)
    get_filename_component(folder "${CMAKE_BINARY_DIR}/${path}" DIRECTORY)
    get_filename_component(name "${path}" NAME)
    set_target_properties(${target} PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY "${folder}" OUTPUT_NAME ${name})
  endfunction()

  # From -O2 the link runs wasm-opt, which would be most of a file-by-file rebuild.
  set(with_rest -sEXPORTED_FUNCTIONS=_expose_rest)
  scalpfield_link(scalpfield_wasm core $<IF:$<BOOL:${SCALPFIELD_UNITY}>,-O2,-O1> ${with_rest})
  set_target_properties(scalpfield_wasm PROPERTIES EXCLUDE_FROM_ALL OFF)

  # Quick links that keep their names, from which scripts/lib/core-parts.mjs learns where to split.
  scalpfield_link(scalpfield_outline_whole outlines/whole -O1 --profiling-funcs ${with_rest})
  scalpfield_link(scalpfield_outline_first outlines/first -O1 --profiling-funcs)
  add_custom_target(scalpfield_outlines DEPENDS scalpfield_outline_whole scalpfield_outline_first)
endif()

include(cmake/install.cmake)

if(SCALPFIELD_TESTS)
  add_subdirectory(tests/core)
endif()
if(SCALPFIELD_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
