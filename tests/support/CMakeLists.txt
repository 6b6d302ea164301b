target_sources(test_support PRIVATE graphs.cpp)
