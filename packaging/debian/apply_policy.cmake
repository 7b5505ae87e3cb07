# Run by cpack on the staged trees, for what Debian's policy asks beyond a plain installation.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
    return()
endif()

function(run)
    execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

set(shared "${CPACK_TEMPORARY_DIRECTORY}/program/usr/share")
run(gzip -9n "${shared}/man/man1/proofwalk.1")
file(RENAME "${shared}/zsh/site-functions" "${shared}/zsh/vendor-completions")
# The README links to it, and Debian keeps one copy of the text.
file(REMOVE "${shared}/doc/proofwalk/LICENSE")
file(CREATE_LINK ../../common-licenses/GPL-3 "${shared}/doc/proofwalk/LICENSE" SYMBOLIC)

foreach(component program library)
    string(TOUPPER ${component} key)
    set(package ${CPACK_DEBIAN_${key}_PACKAGE_NAME})
    set(tree "${CPACK_TEMPORARY_DIRECTORY}/${component}")
    set(documents "${tree}/usr/share/doc/${package}")
    configure_file("${CMAKE_CURRENT_LIST_DIR}/copyright" "${documents}/copyright" COPYONLY)
    configure_file("${CMAKE_CURRENT_LIST_DIR}/changelog.in" "${documents}/changelog" @ONLY)
    run(gzip -9n "${documents}/changelog")
    # Whatever the umask was.
    run(chmod -R u=rwX,go=rX "${tree}")
endforeach()
