find_package(Qt6 6.2 REQUIRED COMPONENTS Test)
set(CMAKE_AUTOMOC ON)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(proofwalk_test_support STATIC ${support_sources})
set_target_properties(proofwalk_test_support PROPERTIES AUTOMOC OFF)
target_link_libraries(proofwalk_test_support PUBLIC proofwalk_core)

# Every FOLDER/*_test.cpp is one Qt Test suite, linked with the libraries that follow.
function(proofwalk_add_suites folder)
    file(GLOB suites CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    foreach(suite IN LISTS suites)
        get_filename_component(name ${suite} NAME_WE)
        add_executable(${name} ${suite})
        target_link_libraries(${name} PRIVATE proofwalk_test_support Qt6::Test ${ARGN})
        if(ARGN)
            proofwalk_compile_quickly(${name} REUSE_FROM proofwalk_widgets)
        elseif(name STREQUAL "model_test")
            proofwalk_compile_quickly(${name} PRIVATE ${standard_headers} <QTest>)
        else()
            proofwalk_compile_quickly(${name} REUSE_FROM model_test)
        endif()
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES
            ENVIRONMENT "QT_QPA_PLATFORM=offscreen;PROOFWALK_SOURCE_DIR=${PROJECT_SOURCE_DIR}"
            TIMEOUT 600)
    endforeach()
endfunction()

foreach(folder model solve proof explain wording formats external minizinc)
    proofwalk_add_suites(${folder})
endforeach()

proofwalk_add_suites(cli)
add_dependencies(cli_test proofwalk)
target_compile_definitions(cli_test PRIVATE PROOFWALK_PROGRAM="$<TARGET_FILE:proofwalk>")
proofwalk_add_suites(widgets proofwalk_widgets)
add_dependencies(pictures_test proofwalk)
target_compile_definitions(pictures_test PRIVATE PROOFWALK_PROGRAM="$<TARGET_FILE:proofwalk>")
add_subdirectory(benchmark)
proofwalk_add_suites(window proofwalk_window)

add_test(NAME python_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/python/run $<TARGET_FILE:proofwalk>)
set_tests_properties(python_test PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
