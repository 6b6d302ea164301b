find_package(hwy REQUIRED)
flashover_test(engine cpu_backend_test.cpp custom_rule_test.cpp memory_test.cpp random_test.cpp
               reverse_sets_test.cpp spread_test.cpp support_test.cpp)
target_link_libraries(engine_test PRIVATE hwy::hwy)
