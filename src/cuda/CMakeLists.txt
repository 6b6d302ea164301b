if(NOT FLASHOVER_HAS_CUDA)
  target_sources(flashover_core PRIVATE absent.cpp)
  return()
endif()

file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp *.cu)
list(REMOVE_ITEM sources absent.cpp)
add_library(flashover_cuda OBJECT ${sources})
target_include_directories(flashover_cuda PRIVATE
  $<TARGET_PROPERTY:flashover_core,INTERFACE_INCLUDE_DIRECTORIES>)
# The static runtime opens the driver on first use, so the program also starts where there is none.
target_link_libraries(flashover_cuda PRIVATE fmt::fmt CUDA::cudart_static)
target_link_libraries(flashover_core PRIVATE $<LINK_ONLY:CUDA::cudart_static>)
target_sources(flashover_core PRIVATE $<TARGET_OBJECTS:flashover_cuda>)

# Clang's tools cannot read nvcc's commands. They get those of the emulator, for the same files.
set_target_properties(flashover_cuda PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
