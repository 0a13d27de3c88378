cmake_minimum_required(VERSION 3.22)
project(concord VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "A unification grammar engine")

option(CONCORD_TESTS "Build the tests and benchmarks" OFF)
option(CONCORD_PYTHON "Build the Python package, in python/ of the build folder" OFF)
option(CONCORD_UNITY "Compile each folder as one unit: a quicker full build, a slower edit" ON)
set(CONCORD_SANITIZE "" CACHE STRING "Sanitizers to build with, as -fsanitize takes them")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CONCORD_SANITIZE)
  add_compile_options(-fsanitize=${CONCORD_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${CONCORD_SANITIZE})
endif()

include(cmake/dependencies.cmake)
include(cmake/sources.cmake)

add_library(concord STATIC)
add_library(concord::concord ALIAS concord)
concord_add_folders(concord src)
concord_embed(concord FUNCTION concord::detail::bundled_files HEADER text/bundled.hpp
  PATTERNS grammars/* lexicons/*)
concord_embed(concord FUNCTION concord::detail::prolog_library_files HEADER solver/library.hpp
  PATTERNS src/solver/*.pl)
target_compile_features(concord PUBLIC cxx_std_20)
target_include_directories(concord
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE src)
target_link_libraries(concord PRIVATE $<BUILD_INTERFACE:concord_dependencies>)

add_subdirectory(tools/cli)
add_subdirectory(tools/workbench)
if(CONCORD_PYTHON)
  add_subdirectory(tools/python)
endif()
include(cmake/install.cmake)
if(CONCORD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(tools/bench)
endif()
if(CONCORD_SANITIZE MATCHES fuzzer)
  add_subdirectory(tools/fuzz)
endif()
