file(GLOB_RECURSE window_sources CONFIGURE_DEPENDS *.cpp *.hpp)
add_library(proofwalk_window STATIC ${window_sources} ${PROJECT_SOURCE_DIR}/resources/resources.qrc)
set_target_properties(proofwalk_window PROPERTIES AUTOMOC ON AUTORCC ON)
target_compile_definitions(proofwalk_window PRIVATE PROOFWALK_VERSION="${PROJECT_VERSION}")

find_package(Qt6 6.2 REQUIRED COMPONENTS Widgets)
target_link_libraries(proofwalk_window PUBLIC proofwalk_widgets Qt6::Widgets)
proofwalk_compile_quickly(proofwalk_window REUSE_FROM proofwalk_widgets)
proofwalk_batch_by_folder(proofwalk_window)
