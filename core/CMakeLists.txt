find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)

# No Qt here: the build itself guards that boundary.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.cpp)
add_library(proofwalk_core STATIC ${core_sources})
target_include_directories(proofwalk_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_include_directories(proofwalk_core SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR} ${GLPK_INCLUDE_DIR})
target_link_libraries(proofwalk_core
    PUBLIC Threads::Threads
    PRIVATE $<BUILD_INTERFACE:${CADICAL_LIBRARY}> $<BUILD_INTERFACE:${GLPK_LIBRARY}>
        $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> ZLIB::ZLIB)

# Reading the standard library is a third of the time that a source takes to compile.
target_compile_options(proofwalk_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>)
target_precompile_headers(proofwalk_core PRIVATE ${standard_headers} <charconv> <deque> <numeric> <random> <span>
    <unordered_map> <unordered_set> <variant>)
proofwalk_batch_by_folder(proofwalk_core)

if(PROOFWALK_SANITIZE MATCHES address AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    # So that the same build serves libFuzzer, which steers by the branches that the readers take.
    file(GLOB_RECURSE reader_sources formats/*.cpp model/*.cpp compare/*.cpp)
    set_source_files_properties(${reader_sources} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()

# Our MiniZinc solver library is compiled in, so that the program needs nothing from the checkout.
file(GLOB minizinc_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/minizinc/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${minizinc_files})
set(minizinc_library "")
foreach(path IN LISTS minizinc_files)
    get_filename_component(name ${path} NAME)
    file(READ ${path} text)
    string(APPEND minizinc_library "{\"${name}\", R\"library(${text})library\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/minizinc_library.inc CONTENT "@minizinc_library@" @ONLY)
set_source_files_properties(formats/minizinc/compiler.cpp PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)
