find_package(CLI11 QUIET)
concord_require(CLI11_FOUND libcli11-dev)

# All but `main`, so that the workbench's server can link what it shares with the command.
add_library(concord_commands STATIC)
concord_add_folders(concord_commands . EXCEPT main.cpp)
target_include_directories(concord_commands PUBLIC .)
target_compile_definitions(concord_commands PRIVATE CONCORD_VERSION="${PROJECT_VERSION}")
target_link_libraries(concord_commands PUBLIC concord concord_dependencies PRIVATE CLI11::CLI11)
include(shell.cmake)

add_executable(concord_cli main.cpp)
set_target_properties(concord_cli PROPERTIES OUTPUT_NAME concord)
target_include_directories(concord_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(concord_cli PRIVATE concord_commands)

# Each file commands/NAME.cpp defines NAME_command(), and is a command of that name.
file(GLOB commands CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/commands commands/*.cpp)
list(TRANSFORM commands REPLACE "(.*)\\.cpp" "CONCORD_COMMAND(\\1)")
list(JOIN commands "\n" commands)
file(CONFIGURE OUTPUT commands.inc CONTENT "${commands}\n")
