target_sources(flashover_core PRIVATE registry.cpp)
