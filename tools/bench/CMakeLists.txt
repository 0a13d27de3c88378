# Benchmarks of the engine's insides. They are built on request: cmake --build build -t concord_bench

find_package(benchmark QUIET)
concord_require(benchmark_FOUND libbenchmark-dev)

add_executable(concord_bench EXCLUDE_FROM_ALL)
concord_add_folders(concord_bench .)
target_include_directories(concord_bench PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(concord_bench PRIVATE concord concord_dependencies benchmark::benchmark_main)
