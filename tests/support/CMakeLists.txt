target_sources(test_support PRIVATE enumeration.cpp graphs.cpp)
