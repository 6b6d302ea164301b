target_sources(flashover_core PRIVATE conformance.cpp pay_off.cpp registry.cpp speed.cpp transcript.cpp)
