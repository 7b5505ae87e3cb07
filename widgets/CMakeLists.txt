find_package(Qt6 6.2 REQUIRED COMPONENTS PrintSupport Svg Widgets)
find_package(QCustomPlotQt6 REQUIRED)

file(GLOB_RECURSE widget_sources CONFIGURE_DEPENDS *.cpp *.hpp)
add_library(proofwalk_widgets STATIC ${widget_sources} ${PROJECT_SOURCE_DIR}/resources/handout/handout.qrc)
set_target_properties(proofwalk_widgets PROPERTIES AUTOMOC ON AUTORCC ON)
target_link_libraries(proofwalk_widgets PUBLIC proofwalk_core Qt6::Svg Qt6::Widgets)
# For linking only: its compile flags would keep other targets from sharing the precompiled header.
target_link_libraries(proofwalk_widgets INTERFACE $<LINK_ONLY:QCustomPlotQt6::QCustomPlotQt6>)
set_source_files_properties(compare/plot_view.cpp PROPERTIES COMPILE_OPTIONS
    -idirafter$<TARGET_PROPERTY:QCustomPlotQt6::QCustomPlotQt6,INTERFACE_INCLUDE_DIRECTORIES>)
proofwalk_compile_quickly(proofwalk_widgets PRIVATE ${standard_headers} <QAbstractItemView> <QApplication> <QBoxLayout>
    <QLabel> <QMouseEvent> <QPainter> <QPainterPath> <QPushButton> <QStyledItemDelegate>)
proofwalk_batch_by_folder(proofwalk_widgets)
