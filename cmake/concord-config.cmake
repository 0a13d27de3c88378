# Read by find_package(concord). The library is static, so a program links its libraries too.

find_package(Threads QUIET)
find_package(fmt QUIET)
find_library(concord_JSON_LIBRARY boost_json)
find_library(concord_UTF8PROC_LIBRARY utf8proc)
find_library(concord_PCRE2_LIBRARY pcre2-8)
find_library(concord_ZLIB_LIBRARY z)

set(concord_missing "")
if(NOT concord_JSON_LIBRARY)
  string(APPEND concord_missing " libboost-json1.81-dev")
endif()
if(NOT fmt_FOUND)
  string(APPEND concord_missing " libfmt-dev")
endif()
if(NOT concord_UTF8PROC_LIBRARY)
  string(APPEND concord_missing " libutf8proc-dev")
endif()
if(NOT concord_PCRE2_LIBRARY)
  string(APPEND concord_missing " libpcre2-dev")
endif()
if(NOT concord_ZLIB_LIBRARY)
  string(APPEND concord_missing " zlib1g-dev")
endif()

if(concord_missing)
  set(concord_FOUND FALSE)
  set(concord_NOT_FOUND_MESSAGE
    "Concord needs${concord_missing}. On Debian or Ubuntu: apt-get install${concord_missing}")
elseif(NOT TARGET concord::concord)
  include(${CMAKE_CURRENT_LIST_DIR}/concord-targets.cmake)
  target_link_libraries(concord::concord INTERFACE
    ${concord_JSON_LIBRARY} ${concord_UTF8PROC_LIBRARY} ${concord_PCRE2_LIBRARY}
    ${concord_ZLIB_LIBRARY} fmt::fmt Threads::Threads)
endif()
unset(concord_missing)
