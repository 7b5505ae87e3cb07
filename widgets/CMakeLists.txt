find_package(Qt6 6.2 REQUIRED COMPONENTS Svg Widgets)

file(GLOB widget_sources CONFIGURE_DEPENDS *.cpp *.hpp)
add_library(proofwalk_widgets STATIC ${widget_sources})
set_target_properties(proofwalk_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(proofwalk_widgets PUBLIC proofwalk_core Qt6::Svg Qt6::Widgets)
proofwalk_compile_quickly(proofwalk_widgets PRIVATE ${standard_headers} <QAbstractItemView> <QApplication> <QBoxLayout>
    <QLabel> <QMouseEvent> <QPainter> <QPainterPath> <QPushButton> <QStyledItemDelegate>)
