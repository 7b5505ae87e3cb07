# find_package(Proofwalk) gives the static library Proofwalk::core, which needs no Qt.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(ZLIB)

# CaDiCaL and GLPK have no CMake packages of their own.
foreach(proofwalk_needs IN ITEMS cadical glpk)
    string(TOUPPER ${proofwalk_needs}_LIBRARY proofwalk_setting)
    find_library(${proofwalk_setting} ${proofwalk_needs})
    if(NOT ${proofwalk_setting})
        set(Proofwalk_FOUND FALSE)
        set(Proofwalk_NOT_FOUND_MESSAGE
            "lib${proofwalk_needs} was not found. Install lib${proofwalk_needs}-dev, or set ${proofwalk_setting}.")
        return()
    endif()
    if(NOT TARGET Proofwalk::${proofwalk_needs})
        add_library(Proofwalk::${proofwalk_needs} UNKNOWN IMPORTED)
        set_target_properties(Proofwalk::${proofwalk_needs} PROPERTIES IMPORTED_LOCATION "${${proofwalk_setting}}")
    endif()
endforeach()

include("${CMAKE_CURRENT_LIST_DIR}/ProofwalkTargets.cmake")
