find_package(CLI11 2.1 REQUIRED)

# No Qt here, so no subcommand can come to need a display.
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_library(proofwalk_cli STATIC ${cli_sources})
target_link_libraries(proofwalk_cli PUBLIC proofwalk_core PRIVATE CLI11::CLI11)
set_source_files_properties(cli/command_line.cpp PROPERTIES
    COMPILE_DEFINITIONS PROOFWALK_VERSION="${PROJECT_VERSION}")
target_compile_options(proofwalk_cli PRIVATE $<$<CONFIG:Release>:-O1>)
proofwalk_batch_by_folder(proofwalk_cli)

add_subdirectory(window)

file(GLOB render_sources CONFIGURE_DEPENDS render/*.cpp)
add_library(proofwalk_render STATIC ${render_sources})
target_link_libraries(proofwalk_render PUBLIC proofwalk_widgets)
proofwalk_compile_quickly(proofwalk_render REUSE_FROM proofwalk_widgets)

add_executable(proofwalk main.cpp)
target_link_libraries(proofwalk PRIVATE proofwalk_cli proofwalk_render proofwalk_window)
set_target_properties(proofwalk PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
