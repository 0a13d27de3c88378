find_package(CLI11 QUIET)
concord_require(CLI11_FOUND libcli11-dev)

add_executable(concord_cli)
concord_add_folders(concord_cli .)
set_target_properties(concord_cli PROPERTIES OUTPUT_NAME concord)
target_include_directories(concord_cli PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(concord_cli PRIVATE CONCORD_VERSION="${PROJECT_VERSION}")
target_link_libraries(concord_cli PRIVATE concord concord_dependencies CLI11::CLI11)

# Each file commands/NAME.cpp defines NAME_command(), and is a command of that name.
file(GLOB commands CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/commands commands/*.cpp)
list(TRANSFORM commands REPLACE "(.*)\\.cpp" "CONCORD_COMMAND(\\1)")
list(JOIN commands "\n" commands)
file(CONFIGURE OUTPUT commands.inc CONTENT "${commands}\n")

# A tool with a build of its own adds itself to the command.
file(GLOB additions CONFIGURE_DEPENDS *.cmake)
foreach(addition IN LISTS additions)
  include(${addition})
endforeach()
