# One program for each folder of tests: build/test_terms, build/test_chart and so on.

find_package(GTest QUIET)
concord_require(GTest_FOUND libgmock-dev)
find_package(rapidcheck QUIET)
concord_require(rapidcheck_FOUND librapidcheck-dev)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)

foreach(folder IN LISTS folders)
  set(target test_${folder})
  add_executable(${target})
  concord_add_folders(${target} ${folder})
  target_include_directories(${target} PRIVATE . ${PROJECT_SOURCE_DIR}/src)
  # Tests spend their time in the library, so optimising them would only slow the build.
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE
    concord concord_dependencies GTest::gmock_main rapidcheck)
  add_test(NAME ${folder} COMMAND ${target} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${folder} PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
endforeach()
