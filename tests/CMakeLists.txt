find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Programs and libraries would get different flags for it, and could not share precompiled headers.
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)

# Builds every test program. They stay out of the default target to keep that quick.
add_custom_target(flashover_tests)

add_library(test_support STATIC EXCLUDE_FROM_ALL)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC flashover_core GTest::gmock rapidcheck)

# Precompiled once for every test program, and so with the same flags.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(test_headers OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(test_headers PRIVATE test_support GTest::gmock_main)
target_compile_options(test_headers PRIVATE -O0)
target_precompile_headers(test_headers PRIVATE ${FLASHOVER_COMMON_HEADERS} <gmock/gmock.h>)

# flashover_test(NAME SOURCE...): a GoogleTest program whose cases carry the CTest label NAME.
function(flashover_test name)
  add_executable(${name}_test EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${name}_test PRIVATE test_support GTest::gmock_main)
  # The time goes into the library under test; optimising the tests only slows their build.
  target_compile_options(${name}_test PRIVATE -O0)
  target_precompile_headers(${name}_test REUSE_FROM test_headers)
  add_dependencies(flashover_tests ${name}_test)
  gtest_discover_tests(${name}_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${name} ENVIRONMENT RC_PARAMS=seed=1)
endfunction()

add_subdirectory(support)
add_subdirectory(graph)
add_subdirectory(io)
add_subdirectory(fuzz)
add_subdirectory(engine)
add_subdirectory(algorithms)
add_subdirectory(api)
add_subdirectory(cli)
add_subdirectory(library)
add_subdirectory(conformance)
add_subdirectory(split)
# Open MPI does not run clean under the sanitizers, which see the same splitter in split/.
if(TARGET flashover_mpi AND NOT FLASHOVER_SANITIZE)
  add_subdirectory(mpi)
endif()
if(FLASHOVER_HAS_CUDA)
  add_subdirectory(simt)
endif()
