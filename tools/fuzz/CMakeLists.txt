# The fuzzer, which the preset `fuzz` builds with Clang. tools/fuzz/run runs it.

file(GLOB targets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/fuzz/*.cpp)
list(FILTER targets EXCLUDE REGEX "_test\\.cpp$")

add_executable(concord_fuzz main.cpp mutator.cpp ${targets})
set_target_properties(concord_fuzz PROPERTIES UNITY_BUILD ${CONCORD_UNITY})
target_include_directories(concord_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(concord_fuzz PRIVATE concord concord_dependencies -fsanitize=fuzzer)
