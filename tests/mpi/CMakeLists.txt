find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

add_executable(mpi_host_program EXCLUDE_FROM_ALL host_program.cpp)
target_link_libraries(mpi_host_program PRIVATE flashover::flashover MPI::MPI_CXX)
target_compile_options(mpi_host_program PRIVATE -O0)
add_dependencies(flashover_tests mpi_host_program)

set(environment FLASHOVER=$<TARGET_FILE:flashover> HOST_PROGRAM=$<TARGET_FILE:mpi_host_program>
                MPIEXEC=${MPIEXEC_EXECUTABLE} PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli)
foreach(name results failures)
  add_test(NAME mpi.${name} COMMAND Python3::Interpreter -B -m unittest test_${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(mpi.${name} PROPERTIES LABELS mpi ENVIRONMENT "${environment}")
endforeach()
