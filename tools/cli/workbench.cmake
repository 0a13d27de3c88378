# `concord serve`. Debian's cpp-httplib is a shared library that brings in OpenSSL, zlib and brotli,
# which would slow the start of every command. So only a small module links it. The module is
# carried inside the command, and `serve` loads it.
set(workbench ${PROJECT_SOURCE_DIR}/tools/workbench)

pkg_check_modules(httplib QUIET IMPORTED_TARGET cpp-httplib)
concord_require(httplib_FOUND libcpp-httplib-dev)
add_library(concord_http MODULE ${workbench}/http/module.cpp)
set_target_properties(concord_http PROPERTIES PREFIX "" SUFFIX .so
  LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_CURRENT_BINARY_DIR}>)
target_link_libraries(concord_http PRIVATE PkgConfig::httplib Threads::Threads)
target_link_options(concord_http PRIVATE $<$<CONFIG:Release>:-s>)

set(http_module ${CMAKE_CURRENT_BINARY_DIR}/concord_http.so)
target_sources(concord_cli PRIVATE ${workbench}/http/loader.cpp)
set_source_files_properties(${workbench}/http/loader.cpp PROPERTIES
  COMPILE_DEFINITIONS CONCORD_HTTP_MODULE="${http_module}"
  OBJECT_DEPENDS ${http_module}
  SKIP_UNITY_BUILD_INCLUSION ON)

concord_add_folders(concord_cli ${workbench}/server)
concord_embed(concord_cli FUNCTION concord::workbench::page_files HEADER server/page.hpp
  PATTERNS ${workbench}/page/*.html ${workbench}/page/*.css ${workbench}/page/*.js
    ${workbench}/page/*.svg)
target_include_directories(concord_cli PRIVATE ${workbench})
target_link_libraries(concord_cli PRIVATE ${CMAKE_DL_LIBS})
