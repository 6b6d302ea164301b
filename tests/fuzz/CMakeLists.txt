# One libFuzzer program for each parser; docs/input.md says how to run them. Without Clang's
# fuzzer the source is still compiled with the tests, so that it cannot go stale.
add_library(fuzz_entry OBJECT EXCLUDE_FROM_ALL fuzzer.cpp)
target_include_directories(fuzz_entry PRIVATE ..)
target_link_libraries(fuzz_entry PUBLIC flashover_core PkgConfig::io_libraries)
add_dependencies(flashover_tests fuzz_entry)

if(FLASHOVER_SANITIZE MATCHES "fuzzer-no-link")
  add_custom_target(fuzzers)
  foreach(parser IN ITEMS detect edgelist adjlist mtx metis pajek gml graphml gexf flo nodelist
                          seedsets amounts actions)
    add_executable(fuzz_${parser} EXCLUDE_FROM_ALL)
    target_link_libraries(fuzz_${parser} PRIVATE fuzz_entry)
    target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${parser})
  endforeach()
endif()
