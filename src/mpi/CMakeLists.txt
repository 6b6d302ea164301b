option(FLASHOVER_MPI "Build the module for --distributed if MPI is found" ON)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(flashover_core PRIVATE ${sources})
target_link_libraries(flashover_core PRIVATE ${CMAKE_DL_LIBS})

if(NOT FLASHOVER_MPI)
  return()
endif()
set(MPI_CXX_SKIP_MPICXX ON CACHE BOOL "Leave out the C++ bindings that MPI 3 removed")
find_package(MPI 3 COMPONENTS CXX GLOBAL)
if(NOT MPI_CXX_FOUND)
  message(STATUS "No MPI: building without --distributed")
  return()
endif()

# The only thing linked to MPI. It is opened on demand, so nothing else waits for MPI's libraries to
# load, or needs them to be there.
add_library(flashover_mpi MODULE module/mpi_transport.cpp)
target_include_directories(flashover_mpi PRIVATE ${PROJECT_SOURCE_DIR}/include
                                                 ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(flashover_mpi PRIVATE MPI::MPI_CXX)
set_target_properties(flashover_mpi PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                               INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(flashover_core flashover_mpi)
if(FLASHOVER_INSTALL)
  install(TARGETS flashover_mpi LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/flashover
          COMPONENT flashover_mpi)
endif()
