# Runs while installing. The program itself lists its subcommands and options, so the page cannot fall behind.
function(install_manual program version date folder)
    execute_process(COMMAND "${program}" --manual-commands
        OUTPUT_VARIABLE commands OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
    string(RANDOM suffix)
    set(page "${program}.1.${suffix}")
    configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/proofwalk.1.in" "${page}" @ONLY)
    if(NOT IS_ABSOLUTE "${folder}")
        set(folder "${CMAKE_INSTALL_PREFIX}/${folder}")
    endif()
    file(INSTALL DESTINATION "${folder}/man1" TYPE FILE RENAME proofwalk.1 FILES "${page}")
    # After "sudo cmake --install", it would be a file of root's in the user's build folder.
    file(REMOVE "${page}")
    set(CMAKE_INSTALL_MANIFEST_FILES "${CMAKE_INSTALL_MANIFEST_FILES}" PARENT_SCOPE)
endfunction()
