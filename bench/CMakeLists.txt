find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "No Google Benchmark: leaving out flashover_operations")
  return()
endif()

add_executable(flashover_operations EXCLUDE_FROM_ALL operations.cpp)
target_link_libraries(flashover_operations PRIVATE flashover_core benchmark::benchmark)
add_dependencies(flashover_tests flashover_operations)  # So that it cannot go stale.
