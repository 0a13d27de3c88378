# The extension concord._core, and what a wheel carries beside it: the command and WordNet.

find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
concord_require(Python_FOUND python3-dev)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "Concord needs nanobind: ${Python_EXECUTABLE} -m pip install nanobind")
endif()
find_path(CONCORD_WORDNET index.noun HINTS ENV WNSEARCHDIR PATHS /usr/share/wordnet
  DOC "The WordNet database that a wheel takes its words from")
concord_require(CONCORD_WORDNET wordnet-base)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS)
target_compile_options(nanobind-static PRIVATE -w)
concord_add_folders(_core native)
target_compile_definitions(_core PRIVATE CONCORD_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE concord)

# A wheel must run where the libraries that it was built with are absent.
foreach(library IN ITEMS utf8proc pcre2 zlib)
  find_library(${library}_ARCHIVE lib${${library}_LIBRARIES}.a HINTS ${${library}_LIBRARY_DIRS})
  if(${library}_ARCHIVE)
    set_property(TARGET PkgConfig::${library}
      PROPERTY INTERFACE_LINK_LIBRARIES ${${library}_ARCHIVE})
  endif()
endforeach()
add_library(concord_fmt OBJECT standalone/fmt.cpp)
add_library(concord_json OBJECT standalone/json.cpp)
target_link_libraries(concord_fmt PRIVATE fmt::fmt-header-only)
target_include_directories(concord_json SYSTEM PRIVATE ${BOOST_INCLUDE_DIR})
target_link_libraries(_core PRIVATE concord_fmt concord_json)
target_link_libraries(concord_cli PRIVATE concord_fmt)
target_link_libraries(concord_serve PRIVATE concord_fmt)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(_core PRIVATE LINKER:--as-needed,--exclude-libs,ALL)
  target_link_options(concord_cli PRIVATE LINKER:--as-needed)
  target_link_options(concord_serve PRIVATE LINKER:--as-needed)
endif()

if(SKBUILD)
  set(wordnet ${CMAKE_CURRENT_BINARY_DIR}/wordnet)
  add_custom_command(OUTPUT ${wordnet}/LICENSE
    COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/trim_wordnet.py ${CONCORD_WORDNET} ${wordnet}
    DEPENDS trim_wordnet.py
    VERBATIM)
  add_custom_target(concord_wordnet ALL DEPENDS ${wordnet}/LICENSE)

  install(TARGETS _core DESTINATION concord COMPONENT python)
  install(TARGETS concord_cli concord_serve DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
  install(DIRECTORY ${wordnet} DESTINATION ${SKBUILD_DATA_DIR}/share/concord COMPONENT python)
  install(FILES ${wordnet}/LICENSE RENAME LICENSE.WordNet
    DESTINATION ${SKBUILD_METADATA_DIR}/licenses COMPONENT python)
  # The notices of the libraries that are compiled in, where the system keeps them as Debian does.
  foreach(library IN ITEMS libbsd libcli11 libedit libfmt libmd libncurses libpcre2 libutf8proc
      tao-pegtl zlib1g)
    install(FILES /usr/share/doc/${library}-dev/copyright OPTIONAL RENAME LICENSE.${library}
      DESTINATION ${SKBUILD_METADATA_DIR}/licenses COMPONENT python)
  endforeach()
else()
  # For editing: python/ in the build folder is a place to import the package from.
  set(package ${PROJECT_BINARY_DIR}/python/concord)
  set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
  file(MAKE_DIRECTORY ${package})
  file(GLOB parts CONFIGURE_DEPENDS concord/*)
  foreach(part IN LISTS parts)
    cmake_path(GET part FILENAME name)
    file(CREATE_LINK ${part} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
