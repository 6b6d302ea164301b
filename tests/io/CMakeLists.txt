add_library(loading_support STATIC EXCLUDE_FROM_ALL loading.cpp)
target_link_libraries(loading_support PUBLIC test_support)
target_compile_options(loading_support PRIVATE -O0)

flashover_test(io bytes_test.cpp edge_list_test.cpp formats_test.cpp node_list_test.cpp
               name_sort_test.cpp node_table_test.cpp round_trip_test.cpp)
target_link_libraries(io_test PRIVATE loading_support PkgConfig::io_libraries)
target_compile_definitions(io_test PRIVATE DATA_DIR="${CMAKE_CURRENT_SOURCE_DIR}/data")
