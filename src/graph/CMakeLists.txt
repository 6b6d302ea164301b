target_sources(flashover_core PRIVATE names.cpp)
