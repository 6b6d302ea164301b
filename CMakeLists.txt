cmake_minimum_required(VERSION 3.25)
project(flashover VERSION 0.1.0 DESCRIPTION "Influence maximization engine" LANGUAGES CXX)

option(FLASHOVER_TESTS "Configure the tests (built by the target flashover_tests)"
       ${PROJECT_IS_TOP_LEVEL})
option(FLASHOVER_INSTALL "Configure the install rules" ${PROJECT_IS_TOP_LEVEL})
option(FLASHOVER_WERROR "Treat compiler warnings as errors" OFF)
set(FLASHOVER_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Cuda.cmake)

add_subdirectory(src)
add_subdirectory(tools)
if(FLASHOVER_INSTALL)
  include(cmake/Install.cmake)
endif()
if(FLASHOVER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
