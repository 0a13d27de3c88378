# concord-serve, which `concord serve` runs. It is a program of its own because Debian's cpp-httplib
# is a shared library that brings in OpenSSL, zlib and brotli, which would slow the start of every
# command.
pkg_check_modules(httplib QUIET IMPORTED_TARGET cpp-httplib)
concord_require(httplib_FOUND libcpp-httplib-dev)

add_executable(concord_serve)
set_target_properties(concord_serve PROPERTIES OUTPUT_NAME concord-serve)
concord_add_folders(concord_serve server)
concord_embed(concord_serve FUNCTION concord::workbench::page_files HEADER server/page.hpp
  PATTERNS page/*.html page/*.css page/*.js page/*.svg)
target_include_directories(concord_serve PRIVATE .)
target_link_libraries(concord_serve PRIVATE concord_commands PkgConfig::httplib)

# Whoever builds the command gets a whole one.
add_dependencies(concord_cli concord_serve)
