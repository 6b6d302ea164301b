file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(flashover_core PRIVATE ${sources})
set_source_files_properties(version.cpp TARGET_DIRECTORY flashover_core PROPERTIES
  COMPILE_DEFINITIONS FLASHOVER_VERSION="${PROJECT_VERSION}" SKIP_PRECOMPILE_HEADERS ON)
