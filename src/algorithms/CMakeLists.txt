target_sources(
  flashover_core
  PRIVATE algorithm_table.cpp
          certified.cpp
          confidence.cpp
          coverage_sample.cpp
          node_scores.cpp
          regret.cpp
          sentinels.cpp
          spread.cpp
          validation.cpp)
