# find_package(Proofwalk) gives the static library Proofwalk::core, which needs no Qt.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(ZLIB)

# CaDiCaL has no CMake package of its own.
find_library(CADICAL_LIBRARY cadical)
if(NOT CADICAL_LIBRARY)
    set(Proofwalk_FOUND FALSE)
    set(Proofwalk_NOT_FOUND_MESSAGE "CaDiCaL was not found. Install libcadical-dev, or set CADICAL_LIBRARY.")
    return()
endif()
if(NOT TARGET Proofwalk::cadical)
    add_library(Proofwalk::cadical UNKNOWN IMPORTED)
    set_target_properties(Proofwalk::cadical PROPERTIES IMPORTED_LOCATION "${CADICAL_LIBRARY}")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/ProofwalkTargets.cmake")
