# "cpack -G DEB" makes proofwalk from the component "program", and libproofwalk-dev from "library".
set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_NAME proofwalk)
set(CPACK_PACKAGE_CONTACT "Proofwalk maintainers <maintainers@users.noreply.proofwalk.example>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "step-by-step explainer of unsatisfiable constraint models")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME proofwalk)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# What is loaded or run, and so is not seen by the linker. The SVG plugins come with the SVG library.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS "fonts-dejavu-core, hicolor-icon-theme, minizinc, qt6-qpa-plugins")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS qt6-wayland)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
"Proofwalk shows why a constraint model has no solution, as a short sequence
of small, checked steps in the model's own constraints. It opens MiniZinc,
FlatZinc with or without a DRCP proof, Sudokus and job shops, in a window or
on the command line.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libproofwalk-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "libcadical-dev, libglpk-dev, zlib1g-dev")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_RECOMMENDS minizinc)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION
"This package holds the static C++ library that reads, explains and checks
models for Proofwalk, with its headers and its CMake package. It needs no Qt.")

set(CPACK_PROOFWALK_RELEASE_TIME ${release_time})
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/apply_policy.cmake)
include(CPack)
