find_package(cxxopts REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

add_library(flashover_commands OBJECT
  arguments.cpp
  commands.cpp
  console.cpp
  convert.cpp
  devices.cpp
  generate.cpp
  graph_options.cpp
  help.cpp
  info.cpp
  main.cpp
  output.cpp
  select.cpp
  selftest.cpp
  spread.cpp
  study.cpp
  table.cpp)
target_compile_definitions(flashover_commands PRIVATE FLASHOVER_VERSION="${PROJECT_VERSION}")
target_link_libraries(flashover_commands
  PUBLIC flashover_core cxxopts::cxxopts nlohmann_json::nlohmann_json Threads::Threads)
# No hot loop lives here, and the JSON templates compile much faster this way.
target_compile_options(flashover_commands PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(flashover)
target_link_libraries(flashover PRIVATE flashover_commands)
set_target_properties(flashover PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
