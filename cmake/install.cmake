# What `cmake --install` and CPack install: the command and the workbench's server, the library with
# its CMake package, the manual, and the grammars and lexicons as files to read and copy. A wheel
# takes only the component `python`, which tools/python defines.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/concord)

install(TARGETS concord_cli concord_serve)
install(TARGETS concord EXPORT concord)
install(DIRECTORY include/concord DESTINATION include)
install(DIRECTORY grammars lexicons DESTINATION ${CMAKE_INSTALL_DATADIR}/concord)
install(DIRECTORY docs/ TYPE DOC OPTIONAL)
install(FILES tools/cli/concord.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES tools/cli/completion.bash RENAME concord
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES LICENSE TYPE DOC RENAME copyright)

install(EXPORT concord NAMESPACE concord:: FILE concord-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(concord-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/concord-config.cmake ${PROJECT_BINARY_DIR}/concord-config-version.cmake
  DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Concord authors")
set(CPACK_PACKAGE_DESCRIPTION
  "The concord command, with its grammar of English, and the C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "wordnet-base, libfoma0")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "libboost-json1.81-dev, libfmt-dev, libutf8proc-dev, libpcre2-dev, zlib1g-dev")
include(CPack)
