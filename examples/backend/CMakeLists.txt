cmake_minimum_required(VERSION 3.25)
project(backend_example LANGUAGES CXX)

find_package(flashover REQUIRED)

add_executable(backend_example main.cpp plain_backend.cpp)
target_link_libraries(backend_example PRIVATE flashover::flashover)

enable_testing()
add_test(NAME backend_example COMMAND backend_example)
