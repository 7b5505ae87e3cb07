cmake_minimum_required(VERSION 3.22)
project(Why LANGUAGES CXX)

find_package(Proofwalk 0.1 REQUIRED)
add_executable(why why.cpp)
target_link_libraries(why PRIVATE Proofwalk::core)
