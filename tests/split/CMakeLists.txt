flashover_test(split split_test.cpp)
