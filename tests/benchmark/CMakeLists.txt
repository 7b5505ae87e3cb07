# Speed is measured here and never in the test run.
add_executable(step_benchmark EXCLUDE_FROM_ALL step_benchmark.cpp)
target_link_libraries(step_benchmark PRIVATE proofwalk_window)
proofwalk_compile_quickly(step_benchmark REUSE_FROM proofwalk_widgets)
