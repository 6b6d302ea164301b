# Finds the CUDA toolkit and sets FLASHOVER_HAS_CUDA. Without one, the build is for the CPU only.

option(FLASHOVER_CUDA "Build the CUDA backend if nvcc is found" ON)

set(FLASHOVER_HAS_CUDA OFF)
if(NOT FLASHOVER_CUDA)
  return()
endif()

include(CheckLanguage)
check_language(CUDA)
if(CMAKE_CUDA_COMPILER)
  find_package(CUDAToolkit 12.0)
endif()
if(NOT CUDAToolkit_FOUND)
  message(STATUS "No CUDA toolkit of version 12 or later: building for the CPU only")
  return()
endif()

# Machine code for the oldest GPU, and PTX that the driver compiles for any later one.
if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
  set(CMAKE_CUDA_ARCHITECTURES 75 CACHE STRING "GPU architectures to compile for")
endif()
enable_language(CUDA)
set(FLASHOVER_HAS_CUDA ON)

# CMake before 3.25.2 does not know that nvcc has C++20.
set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
set(CMAKE_CUDA_STANDARD 20)
set(CMAKE_CUDA_STANDARD_REQUIRED ON)

set(cuda_flags -Xcompiler=-Wall,-Wextra)
if(FLASHOVER_WERROR)
  list(APPEND cuda_flags -Werror=all-warnings)
endif()
add_compile_options("$<$<COMPILE_LANGUAGE:CUDA>:${cuda_flags}>")
