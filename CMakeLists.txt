cmake_minimum_required(VERSION 3.22)
project(Proofwalk VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# -O3 compiles slower and runs no faster on this code.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

option(PROOFWALK_TESTS "Build the test suites" ON)
option(PROOFWALK_WERROR "Treat compiler warnings as errors" OFF)
option(PROOFWALK_UNITY "Compile the sources of a folder as one" ON)
set(PROOFWALK_SANITIZE "" CACHE STRING "What follows -fsanitize=, such as address,undefined or thread")

if(PROOFWALK_SANITIZE)
    add_compile_options(-fsanitize=${PROOFWALK_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1 -O1)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=${PROOFWALK_SANITIZE})
endif()

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers)
if(PROOFWALK_WERROR)
    add_compile_options(-Werror)
    # From version 13 on, GCC finds these in a plain copy of a std::vector once it has inlined that.
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
        add_compile_options(-Wno-error=array-bounds -Wno-error=stringop-overflow)
    endif()
endif()

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Relative paths let one cache serve every checkout.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
        CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE_PROGRAM})
endif()

# Reading Qt's headers is most of the time that a Qt source takes to compile, so they are precompiled, and nothing
# in those sources is hot enough to need more than -O1.
function(proofwalk_compile_quickly target)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1> $<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>)
    if(PROOFWALK_SANITIZE)
        # Optimising instrumented code takes far longer than it saves here.
        target_compile_options(${target} PRIVATE -O0)
    endif()
    target_precompile_headers(${target} ${ARGN})
endfunction()
# The sources of a folder are compiled as one, in batches, which reads each header and instantiates each template
# once. So the names that a source keeps to itself must differ within its folder.
function(proofwalk_batch_by_folder target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${PROOFWALK_UNITY} UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        get_filename_component(folder ${source} DIRECTORY)
        file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
        string(MAKE_C_IDENTIFIER ${folder} batch)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${batch})
    endforeach()
endfunction()
set(standard_headers <algorithm> <chrono> <filesystem> <functional> <map> <memory> <set> <stop_token> <thread>)

add_subdirectory(core)
add_subdirectory(widgets)
add_subdirectory(app)
add_subdirectory(packaging)

if(PROOFWALK_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
