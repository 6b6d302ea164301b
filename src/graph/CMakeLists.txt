target_sources(flashover_core PRIVATE multigraph.cpp names.cpp weights.cpp)
