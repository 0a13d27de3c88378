# Finds the libraries of the engine. A missing one is reported by the name of its Debian package.

find_package(PkgConfig QUIET)
find_package(Threads REQUIRED)

function(concord_require found package)
  if(NOT ${found})
    message(FATAL_ERROR "Concord needs ${package}. On Debian or Ubuntu: apt-get install ${package}")
  endif()
endfunction()

find_path(BOOST_INCLUDE_DIR boost/unordered/unordered_flat_map.hpp)
concord_require(BOOST_INCLUDE_DIR libboost1.81-dev)
find_library(BOOST_JSON_LIBRARY NAMES libboost_json.a boost_json)
concord_require(BOOST_JSON_LIBRARY libboost-json1.81-dev)
find_package(pegtl 3 QUIET)
concord_require(pegtl_FOUND tao-pegtl-dev)
find_package(fmt QUIET)
concord_require(fmt_FOUND libfmt-dev)
concord_require(PKG_CONFIG_FOUND pkg-config)
pkg_check_modules(utf8proc QUIET IMPORTED_TARGET libutf8proc)
concord_require(utf8proc_FOUND libutf8proc-dev)
pkg_check_modules(pcre2 QUIET IMPORTED_TARGET libpcre2-8)
concord_require(pcre2_FOUND libpcre2-dev)
pkg_check_modules(zlib QUIET IMPORTED_TARGET zlib)
concord_require(zlib_FOUND zlib1g-dev)

add_library(concord_dependencies INTERFACE)
target_include_directories(concord_dependencies SYSTEM INTERFACE ${BOOST_INCLUDE_DIR})
target_link_libraries(concord_dependencies INTERFACE
  ${BOOST_JSON_LIBRARY} taocpp::pegtl fmt::fmt PkgConfig::utf8proc PkgConfig::pcre2 PkgConfig::zlib
  Threads::Threads)
