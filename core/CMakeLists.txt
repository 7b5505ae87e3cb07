find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)

# No Qt here: the build itself guards that boundary.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.cpp)
add_library(proofwalk_core STATIC ${core_sources})
target_include_directories(proofwalk_core PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(proofwalk_core SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(proofwalk_core
    PUBLIC Threads::Threads
    PRIVATE ${CADICAL_LIBRARY} nlohmann_json::nlohmann_json ZLIB::ZLIB)
