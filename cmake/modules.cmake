# Lists the sources under `folder`, each tagged with its module: the first folder below it.
function(scalpfield_sources result folder)
  get_filename_component(root "${folder}" ABSOLUTE)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${root}/*.cpp")
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH relative "${root}" "${source}")
    set(module top)
    if(relative MATCHES "^([^/]+)/")
      set(module "${CMAKE_MATCH_1}")
    endif()
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${module}")
  endforeach()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

function(scalpfield_unity target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SCALPFIELD_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Parsing these headers is up to half of an unoptimised module's time. `ARGN` names more.
function(scalpfield_precompile target)
  target_precompile_headers(${target} PRIVATE <Eigen/Core> <algorithm> <functional> <map> <memory>
    <numeric> <optional> <span> <string> <vector> ${ARGN})
endfunction()

# Moves the core's `modules`, a pattern, out of the list `sources` and into the objects
# scalpfield_NAME, which can have flags of their own.
function(scalpfield_take_part sources name modules)
  set(part ${${sources}})
  list(FILTER part INCLUDE REGEX "/core/(${modules})/")
  list(REMOVE_ITEM ${sources} ${part})
  set(${sources} ${${sources}} PARENT_SCOPE)
  add_library(scalpfield_${name} OBJECT ${part})
  scalpfield_unity(scalpfield_${name})
  target_include_directories(scalpfield_${name} PUBLIC core)
  target_link_libraries(scalpfield_${name} PUBLIC scalpfield_toolchain)
endfunction()
