if(NOT FLASHOVER_HAS_CUDA)
  target_sources(flashover_core PRIVATE absent.cpp)
  return()
endif()

set(sources
    cascades.cu cuda_backend.cpp cuda_family.cpp device.cpp dual.cu greedy_cover.cu primitives.cu
    resident_graph.cpp reverse_sets.cu sampler.cpp set_store.cpp survey.cpp)
target_sources(flashover_core PRIVATE ${sources})
# The static runtime opens the driver on first use, so the program also starts where there is none.
target_link_libraries(flashover_core PRIVATE CUDA::cudart_static)

# The emulator compiles the same files.
list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
set_property(GLOBAL PROPERTY FLASHOVER_CUDA_SOURCES ${sources})
