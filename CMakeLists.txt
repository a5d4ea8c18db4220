cmake_minimum_required(VERSION 3.18)
project(scalpfield LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(SCALPFIELD_TESTS "Build the Catch2 tests" OFF)
option(SCALPFIELD_SANITIZE "Build with ASan and UBSan (native only)" OFF)
option(SCALPFIELD_FUZZ "Build the libFuzzer targets (native clang only)" OFF)
option(SCALPFIELD_UNITY "Compile each module as one file, so that Eigen is instantiated once" ON)

include(cmake/toolchain.cmake)
include(cmake/modules.cmake)

scalpfield_sources(core_sources core)
if(SCALPFIELD_FUZZ)
  # The parsers need only these, and the rest is slow to instrument.
  list(FILTER core_sources INCLUDE REGEX "/core/(base|geometry|io)/")
endif()
add_library(scalpfield_core STATIC ${core_sources})
target_include_directories(scalpfield_core PUBLIC core)
target_link_libraries(scalpfield_core PUBLIC scalpfield_toolchain)
scalpfield_unity(scalpfield_core)

if(EMSCRIPTEN)
  scalpfield_sources(binding_sources wasm/bindings)
  add_executable(scalpfield_wasm ${binding_sources})
  scalpfield_unity(scalpfield_wasm)
  # The glue only moves values across, so size matters there and speed does not.
  target_compile_options(scalpfield_wasm PRIVATE -Os)
  target_link_libraries(scalpfield_wasm PRIVATE scalpfield_core)
  # From -O2 the link runs wasm-opt, which would be most of a file-by-file rebuild.
  target_link_options(scalpfield_wasm PRIVATE
    $<IF:$<BOOL:${SCALPFIELD_UNITY}>,-O2,-O1> --bind -sMODULARIZE=1 -sEXPORT_ES6=1 -sENVIRONMENT=web,worker -sFILESYSTEM=0
    -sDYNAMIC_EXECUTION=0 -sMAXIMUM_MEMORY=2GB)
  set_target_properties(scalpfield_wasm PROPERTIES OUTPUT_NAME core)
endif()

if(SCALPFIELD_TESTS)
  add_subdirectory(tests/core)
endif()
if(SCALPFIELD_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
