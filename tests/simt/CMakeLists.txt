# The CUDA backend, compiled by the host compiler and run on the emulator (see docs/gpu.md).
#
# A program here links the emulated objects ahead of flashover_core. They define everything that the
# archive's CUDA objects and the CUDA runtime do, so the linker takes neither of those.

find_package(Boost REQUIRED COMPONENTS context)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

find_path(CCCL_INCLUDE_DIR cub/cub.cuh PATHS ${CUDAToolkit_INCLUDE_DIRS} PATH_SUFFIXES cccl
          NO_DEFAULT_PATH)
set(overlay ${CMAKE_CURRENT_BINARY_DIR}/overlay)
set(emulator ${CMAKE_CURRENT_SOURCE_DIR}/emulator)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${emulator}/cccl_overlay.py)
execute_process(COMMAND ${Python3_EXECUTABLE} ${emulator}/cccl_overlay.py ${CCCL_INCLUDE_DIR} ${overlay}
                RESULT_VARIABLE overlay_failed ERROR_VARIABLE reason)
if(overlay_failed)
  message(WARNING "The emulator is written for CUDA 13.0, and its tests are left out: ${reason}")
  return()
endif()

add_library(simt_headers INTERFACE)
target_include_directories(simt_headers INTERFACE ${emulator})
target_include_directories(simt_headers SYSTEM INTERFACE
  ${emulator}/include ${overlay} ${CCCL_INCLUDE_DIR} ${CUDAToolkit_INCLUDE_DIRS})
target_compile_definitions(simt_headers INTERFACE CUB_PTX_ARCH=750)
target_link_libraries(simt_headers INTERFACE flashover_core Boost::context)

add_library(simt_scheduler OBJECT EXCLUDE_FROM_ALL emulator/fiber.cpp emulator/scheduler.cpp)
target_link_libraries(simt_scheduler PRIVATE simt_headers)

get_target_property(backend_sources flashover_cuda SOURCES)
list(TRANSFORM backend_sources PREPEND ${PROJECT_SOURCE_DIR}/src/cuda/)
set(kernels ${backend_sources} emulator_test.cu)
list(FILTER kernels INCLUDE REGEX "\\.cu$")
# CUB's shared memory is untyped storage, which nvcc lets it reinterpret.
set_source_files_properties(${kernels} PROPERTIES LANGUAGE CXX COMPILE_OPTIONS
  "-include;${emulator}/device_language.hpp;-fno-strict-aliasing")

add_library(simt_faults OBJECT EXCLUDE_FROM_ALL faults_test.cpp several_gpus_test.cpp)
target_link_libraries(simt_faults PRIVATE simt_headers test_support)
target_compile_options(simt_faults PRIVATE -O0)

# emulated_gpu(NAME FLAG...): the library NAME, which gives a program the emulated GPU, and the
# tests NAME_test.
function(emulated_gpu name)
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${backend_sources} emulator/grid.cpp
              emulator/machine.cpp emulator/memory.cpp emulator/queries.cpp emulator/runtime.cpp)
  target_link_libraries(${name} PUBLIC simt_headers INTERFACE $<TARGET_OBJECTS:simt_scheduler>)
  add_dependencies(${name} simt_scheduler)
  target_compile_options(${name} PUBLIC ${ARGN})
  target_link_options(${name} PUBLIC ${ARGN})

  add_executable(${name}_test EXCLUDE_FROM_ALL emulator_test.cu)
  target_link_libraries(${name}_test PRIVATE ${name} conformance_suite simt_faults test_support
                        GTest::gmock_main)
  target_compile_options(${name}_test PRIVATE -O0)
endfunction()

emulated_gpu(simt -O1)
add_dependencies(flashover_tests simt_test)
foreach(seed 0 1)
  add_test(NAME simt.seed_${seed} COMMAND simt_test --gtest_filter=-*/cpu*)
  set_tests_properties(simt.seed_${seed} PROPERTIES LABELS simt ENVIRONMENT SIMT_SEED=${seed}
                       FAIL_REGULAR_EXPRESSION SKIPPED)
endforeach()

add_executable(flashover_emulated EXCLUDE_FROM_ALL always_pays_off.cpp)
target_link_libraries(flashover_emulated PRIVATE simt flashover_commands)
add_dependencies(flashover_tests flashover_emulated)
add_test(NAME simt.command_line COMMAND Python3::Interpreter -B -m unittest test_command_line
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(simt.command_line PROPERTIES LABELS simt ENVIRONMENT
  "FLASHOVER=$<TARGET_FILE:flashover_emulated>;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli")

# For .ci/cuda. Thrust and CUB themselves trip the checks of null and alignment.
if(NOT FLASHOVER_SANITIZE)
  emulated_gpu(simt_asan -O1 -g1 -fsanitize=address,undefined -fno-sanitize=null,alignment
               -fno-sanitize-recover=all)
  emulated_gpu(simt_tsan -O1 -g1 -fsanitize=thread)
  set_target_properties(simt_asan simt_asan_test simt_tsan simt_tsan_test
                        PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endif()
