# Header-only libraries are the host's, also when cross-compiling. Each is linked into the build
# tree, because the host's /usr/include must never be on the wasm include path.
set(scalpfield_third_party "${CMAKE_BINARY_DIR}/third_party")

function(scalpfield_find_headers result folder)
  find_path(${result} NAMES ${ARGN}
    HINTS ENV SCALPFIELD_INCLUDE_PATH
    PATHS /usr/local/include /usr/include /opt/homebrew/include
    PATH_SUFFIXES eigen3 NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ${result})
    message(FATAL_ERROR "Cannot find ${ARGV2}. Install it, or list the folder that holds "
      "${folder}/ in SCALPFIELD_INCLUDE_PATH.")
  endif()
  file(MAKE_DIRECTORY "${scalpfield_third_party}")
  file(CREATE_LINK "${${result}}/${folder}" "${scalpfield_third_party}/${folder}" SYMBOLIC)
endfunction()
