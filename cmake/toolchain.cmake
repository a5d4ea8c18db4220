# Compiler flags, third-party headers, and every version-specific workaround with its reason.
# Targets get all of it by linking scalpfield_toolchain.
add_library(scalpfield_toolchain INTERFACE)

include("${CMAKE_CURRENT_LIST_DIR}/headers.cmake")
target_include_directories(scalpfield_toolchain SYSTEM INTERFACE
  "$<BUILD_INTERFACE:${scalpfield_third_party}>")

scalpfield_find_headers(EIGEN_ROOT Eigen Eigen/Core)
scalpfield_find_headers(EIGEN_UNSUPPORTED_ROOT unsupported unsupported/Eigen/FFT)
scalpfield_find_headers(FAST_FLOAT_ROOT fast_float fast_float/fast_float.h)

target_compile_options(scalpfield_toolchain INTERFACE "$<BUILD_INTERFACE:-Wall;-Wextra;-Wshadow>")
target_compile_definitions(scalpfield_toolchain INTERFACE EIGEN_MPL2_ONLY)

if(SCALPFIELD_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(scalpfield_toolchain INTERFACE ${sanitizers} -g1)
  target_link_options(scalpfield_toolchain INTERFACE ${sanitizers})
  # GNU ld takes seconds over each unoptimised program.
  include(CheckLinkerFlag)
  check_linker_flag(CXX -fuse-ld=lld HAS_LLD)
  if(HAS_LLD)
    target_link_options(scalpfield_toolchain INTERFACE -fuse-ld=lld)
  endif()
  target_compile_definitions(scalpfield_toolchain INTERFACE _GLIBCXX_ASSERTIONS)
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    # These checks fire on every member access of every expression template: they multiply the
    # compile time, and ASan already reports the faults that they would.
    target_compile_options(scalpfield_toolchain INTERFACE
      -fno-sanitize=alignment,null,object-size,pointer-overflow,vptr)
  endif()
endif()

if(EMSCRIPTEN)
  # Eigen reaches WebAssembly SIMD only through Emscripten's SSE headers.
  target_compile_options(scalpfield_toolchain INTERFACE -msimd128 -msse4.2 -fwasm-exceptions)
  target_link_options(scalpfield_toolchain INTERFACE
    -msimd128 -fwasm-exceptions -sALLOW_MEMORY_GROWTH=1)

  string(CONCAT shims "$<BUILD_INTERFACE:${CMAKE_CURRENT_LIST_DIR}/eigen-wasm>"
    "$<INSTALL_INTERFACE:$<INSTALL_PREFIX>/${CMAKE_INSTALL_INCLUDEDIR}/scalpfield/eigen-wasm>")

  # Clang 14 turns the splat of a loaded scalar into a fresh load, which it may run after a store to
  # the same place, so that `x = A * x` silently uses part of the new x. Keeping source order and
  # hiding the loads avoids that. tests/core/base/toolchain_test.cpp fails on a compiler that has
  # the fault.
  if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.40)
    target_compile_options(scalpfield_toolchain INTERFACE "SHELL:-mllvm -pre-RA-sched=source"
      -fno-slp-vectorize "SHELL:-include \"${shims}/ordered_splat.h\"")
  endif()

  # Eigen 3 includes <mmintrin.h>, which does not compile for wasm, and uses x86 inline assembly
  # because it takes clang for an old GCC. Eigen 5, the first with Eigen/Version, does neither.
  if(NOT EXISTS "${EIGEN_ROOT}/Eigen/Version")
    target_include_directories(scalpfield_toolchain SYSTEM BEFORE INTERFACE "${shims}")
    target_compile_options(scalpfield_toolchain INTERFACE "SHELL:-include \"${shims}/not_gcc.h\"")
  endif()

  # Eigen keeps up to 128 kB of temporaries on the stack, and Emscripten 3.1.27 cut it to 64 kB.
  if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 3.1.27)
    target_link_options(scalpfield_toolchain INTERFACE -sSTACK_SIZE=5MB)
  endif()

  # Debian keeps acorn, which emcc needs to optimise its loader, off Node's search path.
  if(EXISTS /usr/share/nodejs/acorn)
    set_property(GLOBAL PROPERTY RULE_LAUNCH_LINK
      "\"${CMAKE_COMMAND}\" -E env NODE_PATH=/usr/share/nodejs")
  endif()
endif()

# Makes the target scalpfield_catch, which brings main(), from Catch2 2 or 3.
function(scalpfield_add_catch)
  scalpfield_find_headers(CATCH_ROOT catch2 catch2/catch.hpp catch2/catch_all.hpp)
  if(EXISTS "${CATCH_ROOT}/catch2/catch.hpp")
    file(CONFIGURE OUTPUT catch_main.cpp
      CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
    add_library(scalpfield_catch STATIC "${CMAKE_CURRENT_BINARY_DIR}/catch_main.cpp")
  elseif(NOT EMSCRIPTEN)
    find_package(Catch2 3 REQUIRED)
    add_library(scalpfield_catch INTERFACE)
    target_link_libraries(scalpfield_catch INTERFACE Catch2::Catch2WithMain)
    return()
  else()
    # Catch2 3 is a compiled library and the installed one is not wasm, so build it from source.
    include(FetchContent)
    FetchContent_Declare(Catch2 GIT_REPOSITORY https://github.com/catchorg/Catch2.git
      GIT_TAG v3.7.1 GIT_SHALLOW ON)
    add_compile_options(-fwasm-exceptions)
    set(CATCH_CONFIG_NO_POSIX_SIGNALS ON CACHE BOOL "")
    FetchContent_MakeAvailable(Catch2)
    file(REMOVE "${scalpfield_third_party}/catch2")
    add_library(scalpfield_catch INTERFACE)
    target_link_libraries(scalpfield_catch INTERFACE Catch2::Catch2WithMain)
    return()
  endif()
  target_include_directories(scalpfield_catch SYSTEM PRIVATE "${scalpfield_third_party}")
  target_compile_options(scalpfield_catch PRIVATE -O0)
  if(EMSCRIPTEN)
    target_compile_options(scalpfield_catch PRIVATE -fwasm-exceptions)
    target_compile_definitions(scalpfield_catch PUBLIC CATCH_CONFIG_NO_POSIX_SIGNALS)
  endif()
endfunction()
