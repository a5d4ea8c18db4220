cmake_minimum_required(VERSION 3.18)
project(csd LANGUAGES CXX)

find_package(scalpfield REQUIRED)
add_executable(csd csd.cpp)
target_link_libraries(csd PRIVATE scalpfield::core)

# Emscripten writes the program as CommonJS, and it is built inside an ES module package.
file(WRITE "${CMAKE_BINARY_DIR}/package.json" "{\"type\": \"commonjs\"}\n")
