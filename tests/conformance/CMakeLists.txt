# Compiled once, for the real backends here and for the emulated GPU in ../simt.
add_library(conformance_suite OBJECT EXCLUDE_FROM_ALL conformance_test.cpp)
target_link_libraries(conformance_suite PRIVATE test_support)
target_compile_options(conformance_suite PRIVATE -O0)

flashover_test(conformance registry_test.cpp $<TARGET_OBJECTS:conformance_suite>)

# The example backend, as a stranger would link it. The tests plant their faults in it.
set(example ${PROJECT_SOURCE_DIR}/examples/backend)
add_library(plain_backend OBJECT EXCLUDE_FROM_ALL ${example}/plain_backend.cpp)
target_include_directories(plain_backend PUBLIC ${example})
target_link_libraries(plain_backend PRIVATE flashover::flashover)
add_executable(backend_example EXCLUDE_FROM_ALL ${example}/main.cpp)
target_link_libraries(backend_example PRIVATE plain_backend flashover::flashover)
add_dependencies(flashover_tests backend_example)
add_test(NAME backend_example COMMAND backend_example)
set_tests_properties(backend_example PROPERTIES LABELS custom_backend)

flashover_test(custom_backend custom_backend_test.cpp planted_faults_test.cpp
               $<TARGET_OBJECTS:plain_backend>)
target_include_directories(custom_backend_test PRIVATE ${example})
