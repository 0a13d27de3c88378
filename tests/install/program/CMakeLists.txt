# A program that knows Concord only as it is installed.
cmake_minimum_required(VERSION 3.22)
project(count LANGUAGES CXX)

find_package(concord 0.1 REQUIRED)

add_executable(count count.cpp)
target_link_libraries(count PRIVATE concord::concord)
