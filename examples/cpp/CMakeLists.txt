cmake_minimum_required(VERSION 3.25)
project(flashover_cpp_example LANGUAGES CXX)

find_package(flashover 0.1 REQUIRED)

foreach(program pick_seeds swap_search)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE flashover::flashover)
endforeach()

enable_testing()
add_test(NAME pick_seeds COMMAND pick_seeds ${PROJECT_SOURCE_DIR}/../karate.txt 3)
set_tests_properties(pick_seeds PROPERTIES PASS_REGULAR_EXPRESSION "^34\n1\n33\nspread ")
add_test(NAME swap_search COMMAND swap_search ${PROJECT_SOURCE_DIR}/../karate.txt 2)
set_tests_properties(swap_search PROPERTIES PASS_REGULAR_EXPRESSION "with (1 34|34 1)\n$")
