find_package(Qt6 6.2 REQUIRED COMPONENTS Test)
set(CMAKE_AUTOMOC ON)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(proofwalk_test_support STATIC ${support_sources})
set_target_properties(proofwalk_test_support PROPERTIES AUTOMOC OFF)
target_link_libraries(proofwalk_test_support PUBLIC proofwalk_core)
proofwalk_batch_by_folder(proofwalk_test_support)
if(PROOFWALK_SANITIZE MATCHES "thread")
    target_link_options(proofwalk_test_support INTERFACE LINKER:--defsym=clone=unwatchedClone)
endif()

# Every FOLDER/*_test.cpp is one Qt Test suite, linked with the libraries that follow.
function(proofwalk_add_suites folder)
    file(GLOB suites CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    foreach(suite IN LISTS suites)
        get_filename_component(name ${suite} NAME_WE)
        add_executable(${name} ${suite})
        target_link_libraries(${name} PRIVATE proofwalk_test_support Qt6::Test ${ARGN})
        # The first suite with widgets and the first without hold the precompiled headers for the others.
        if(name STREQUAL "model_test")
            proofwalk_compile_quickly(${name} PRIVATE ${standard_headers} <QTest>)
        elseif(name STREQUAL "handout_test")
            proofwalk_compile_quickly(${name} PRIVATE ${standard_headers} <QTest> <QAbstractItemView> <QApplication>
                <QLabel> <QMainWindow> <QPainter> <QPushButton>)
        elseif(ARGN)
            proofwalk_compile_quickly(${name} REUSE_FROM handout_test)
        else()
            proofwalk_compile_quickly(${name} REUSE_FROM model_test)
        endif()
        # Each suite includes its own moc file, which leaves this one empty.
        set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/${name}_autogen/mocs_compilation.cpp PROPERTIES
            SKIP_PRECOMPILE_HEADERS ON)
        # A suite spends its time in the libraries.
        target_compile_options(${name} PRIVATE -O0)
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES
            ENVIRONMENT "QT_QPA_PLATFORM=offscreen;PROOFWALK_SOURCE_DIR=${PROJECT_SOURCE_DIR}")
    endforeach()
endfunction()

foreach(folder model solve proof explain wording formats external answer minizinc)
    proofwalk_add_suites(${folder})
endforeach()

# It starts MiniZinc some ten thousand times, until the answers are in its cache.
set_tests_properties(library_test PROPERTIES TIMEOUT 3600 COST 1000
    ENVIRONMENT_MODIFICATION QTEST_FUNCTION_TIMEOUT=set:3600000)

find_package(ZLIB REQUIRED)
target_link_libraries(limits_test PRIVATE ZLIB::ZLIB)
add_subdirectory(fuzz)
proofwalk_add_suites(fuzz)
target_link_libraries(replay_test PRIVATE proofwalk_fuzz_targets)

proofwalk_add_suites(cli)
proofwalk_add_suites(compare)
proofwalk_add_suites(widgets proofwalk_widgets)
add_subdirectory(benchmark)
proofwalk_add_suites(window proofwalk_window)

# These run the program. Its path is defined for the source alone, to keep it out of a precompiled header.
foreach(suite cli/cli compare/compare cli/failure widgets/handout widgets/pictures window/compare_window window/monkey)
    get_filename_component(name ${suite}_test NAME)
    add_dependencies(${name} proofwalk)
    set_source_files_properties(${suite}_test.cpp PROPERTIES
        COMPILE_DEFINITIONS PROOFWALK_PROGRAM="$<TARGET_FILE:proofwalk>")
endforeach()

add_test(NAME layers_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers)
add_test(NAME python_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/python/run $<TARGET_FILE:proofwalk>)
set_tests_properties(python_test PROPERTIES SKIP_RETURN_CODE 77)

foreach(part program shell desktop library)
    add_test(NAME install_${part}_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/run ${part} ${PROJECT_BINARY_DIR})
    set_tests_properties(install_${part}_test PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
