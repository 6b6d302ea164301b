target_sources(flashover_core PRIVATE buffer.cpp parallel.cpp)
