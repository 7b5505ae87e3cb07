# What "cmake --install" puts where. Nothing installed names the prefix, so the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
if(NOT "$CACHE{CMAKE_INSTALL_DOCDIR}" STREQUAL "")
    set(documents ${CMAKE_INSTALL_DOCDIR})
else()
    set(documents ${CMAKE_INSTALL_DATAROOTDIR}/doc/proofwalk)
endif()
set(shared ${CMAKE_INSTALL_DATAROOTDIR})
set(resources ${PROJECT_SOURCE_DIR}/resources)

# The day of PROJECT_VERSION, and the same as Debian's changelog wants it.
set(release_date 2026-12-20)
set(release_time "Sun, 20 Dec 2026 00:00:00 +0000")

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS proofwalk)
install(DIRECTORY ${resources}/examples ${resources}/minizinc DESTINATION ${CMAKE_INSTALL_DATADIR}/proofwalk)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${documents})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${documents}
    FILES_MATCHING REGEX "\\.(md|png|svg|gif)$")

configure_file(desktop/metainfo.xml.in local.proofwalk.Proofwalk.metainfo.xml @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/local.proofwalk.Proofwalk.metainfo.xml DESTINATION ${shared}/metainfo)
install(FILES desktop/proofwalk.desktop DESTINATION ${shared}/applications)
install(FILES desktop/mime-types.xml DESTINATION ${shared}/mime/packages RENAME proofwalk.xml)
install(FILES ${resources}/icons/proofwalk.svg DESTINATION ${shared}/icons/hicolor/scalable/apps)

install(FILES shell/completion.bash DESTINATION ${shared}/bash-completion/completions RENAME proofwalk)
install(FILES shell/completion.zsh DESTINATION ${shared}/zsh/site-functions RENAME _proofwalk)
install(FILES shell/completion.fish DESTINATION ${shared}/fish/vendor_completions.d RENAME proofwalk.fish)
install(CODE "
    include([[${CMAKE_CURRENT_SOURCE_DIR}/shell/install_manual.cmake]])
    install_manual([[$<TARGET_FILE:proofwalk>]] ${PROJECT_VERSION} ${release_date} [[${CMAKE_INSTALL_MANDIR}]])")

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Proofwalk)
set_target_properties(proofwalk_core PROPERTIES EXPORT_NAME core)
target_compile_features(proofwalk_core INTERFACE $<INSTALL_INTERFACE:cxx_std_20>)
set_property(TARGET proofwalk_core APPEND PROPERTY INTERFACE_LINK_LIBRARIES
    $<INSTALL_INTERFACE:Proofwalk::cadical> $<INSTALL_INTERFACE:Proofwalk::glpk>)
if(PROOFWALK_SANITIZE)
    target_link_options(proofwalk_core INTERFACE $<INSTALL_INTERFACE:-fsanitize=${PROOFWALK_SANITIZE}>)
endif()
install(TARGETS proofwalk_core EXPORT ProofwalkTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/proofwalk)
include(library/headers.cmake)
install(DIRECTORY ${headers_folder}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/proofwalk)
install(EXPORT ProofwalkTargets NAMESPACE Proofwalk:: DESTINATION ${package_folder})
write_basic_package_version_file(ProofwalkConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES library/ProofwalkConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/ProofwalkConfigVersion.cmake
    DESTINATION ${package_folder})
install(DIRECTORY library/example/ DESTINATION ${CMAKE_INSTALL_DATADIR}/proofwalk/library-example)

# Never built here, but listed so that the linter and editors know how to compile it.
add_library(proofwalk_library_example OBJECT EXCLUDE_FROM_ALL library/example/why.cpp)
target_link_libraries(proofwalk_library_example PRIVATE proofwalk_core)

include(debian/packages.cmake)
