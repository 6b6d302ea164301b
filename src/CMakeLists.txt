find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

# Each folder adds its own sources and libraries.
add_library(flashover_core STATIC)
target_include_directories(flashover_core PUBLIC ${PROJECT_SOURCE_DIR}/include
                                                 ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(flashover_core PUBLIC fmt::fmt PRIVATE OpenMP::OpenMP_CXX)
target_precompile_headers(flashover_core PRIVATE ${FLASHOVER_COMMON_HEADERS})

add_subdirectory(text)
add_subdirectory(support)
add_subdirectory(graph)
add_subdirectory(io)
add_subdirectory(sampling)
add_subdirectory(backend)
add_subdirectory(cpu)
add_subdirectory(cuda)
add_subdirectory(algorithms)
add_subdirectory(report)
add_subdirectory(api)
