# This links only if the command line uses nothing that the shared library does not export.
add_executable(flashover_on_library EXCLUDE_FROM_ALL $<TARGET_OBJECTS:flashover_commands>)
target_link_libraries(flashover_on_library PRIVATE flashover_text flashover::flashover)
add_dependencies(flashover_tests flashover_on_library)

flashover_test(c_api c_api_test.cpp c_errors_test.cpp $<TARGET_OBJECTS:flashover_c>)
