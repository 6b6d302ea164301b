target_sources(
  flashover_core
  PRIVATE generate.cpp
          multigraph.cpp
          names.cpp
          soundness.cpp
          statistics.cpp
          weights.cpp)
