find_package(cxxopts REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(flashover_commands OBJECT ${sources})
target_include_directories(flashover_commands PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(flashover_commands
  PUBLIC flashover_core cxxopts::cxxopts nlohmann_json::nlohmann_json Threads::Threads)
target_precompile_headers(flashover_commands PRIVATE ${FLASHOVER_COMMON_HEADERS}
                          <nlohmann/json.hpp>)
# No hot loop lives here, and the JSON templates compile much faster this way.
target_compile_options(flashover_commands PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(flashover)
target_link_libraries(flashover PRIVATE flashover_commands)
set_target_properties(flashover PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(FLASHOVER_INSTALL)
  add_subdirectory(manual)
endif()
