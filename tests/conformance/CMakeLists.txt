# Compiled once, for the real backends here and for the emulated GPU in ../simt.
add_library(conformance_suite OBJECT EXCLUDE_FROM_ALL conformance_test.cpp)
target_link_libraries(conformance_suite PRIVATE test_support)
target_compile_options(conformance_suite PRIVATE -O0)

flashover_test(conformance registry_test.cpp $<TARGET_OBJECTS:conformance_suite>)
