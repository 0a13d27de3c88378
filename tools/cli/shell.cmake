# Line editing for `concord shell`. It is linked statically where it can be, since each shared
# library adds to the start-up time of every command.
pkg_check_modules(libedit QUIET libedit)
concord_require(libedit_FOUND libedit-dev)
foreach(library IN LISTS libedit_STATIC_LIBRARIES)
  find_library(CONCORD_LIBRARY_${library} NAMES lib${library}.a ${library}
    HINTS ${libedit_STATIC_LIBRARY_DIRS})
  concord_require(CONCORD_LIBRARY_${library} libedit-dev)
  target_link_libraries(concord_commands PRIVATE ${CONCORD_LIBRARY_${library}})
endforeach()
target_include_directories(concord_commands SYSTEM PRIVATE ${libedit_INCLUDE_DIRS})
