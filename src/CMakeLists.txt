find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

# Each folder adds its own sources and libraries.
add_library(flashover_core STATIC)
target_include_directories(flashover_core PUBLIC ${PROJECT_SOURCE_DIR}/include
                                                 ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(flashover_core PUBLIC fmt::fmt PRIVATE Threads::Threads)
target_precompile_headers(flashover_core PRIVATE ${FLASHOVER_COMMON_HEADERS})

add_subdirectory(text)
add_subdirectory(support)
add_subdirectory(graph)
add_subdirectory(io)
add_subdirectory(sampling)
add_subdirectory(backend)
add_subdirectory(cpu)
add_subdirectory(cuda)
add_subdirectory(split)
add_subdirectory(mpi)
add_subdirectory(algorithms)
add_subdirectory(report)
add_subdirectory(api)
add_subdirectory(c)

# What other programs link: the C API and all of flashover_core, whose public API alone shows.
add_library(flashover_library SHARED $<TARGET_OBJECTS:flashover_c>)
add_library(flashover::flashover ALIAS flashover_library)
target_link_libraries(flashover_library PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,flashover_core>)
target_include_directories(flashover_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(flashover_library PUBLIC cxx_std_20)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
# It is never unloaded, since its idle threads would lose the code that they wait in.
target_link_options(flashover_library PRIVATE LINKER:--version-script=${exports} LINKER:-z,nodelete)
set_target_properties(flashover_library PROPERTIES
  OUTPUT_NAME flashover
  EXPORT_NAME flashover
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  LINK_DEPENDS ${exports})
