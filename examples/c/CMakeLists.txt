cmake_minimum_required(VERSION 3.25)
project(flashover_c_example LANGUAGES C)

find_package(flashover 0.1 REQUIRED)

add_executable(pick_seeds pick_seeds.c)
target_link_libraries(pick_seeds PRIVATE flashover::flashover)

enable_testing()
add_test(NAME pick_seeds COMMAND pick_seeds ${PROJECT_SOURCE_DIR}/../karate.txt 3)
set_tests_properties(pick_seeds PROPERTIES PASS_REGULAR_EXPRESSION "^34\n1\n33\nspread ")
