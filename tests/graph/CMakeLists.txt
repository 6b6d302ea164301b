flashover_test(graph generate_test.cpp many_arcs_test.cpp structure_test.cpp weights_test.cpp)
target_link_libraries(graph_test PRIVATE loading_support)
