file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(flashover_core PRIVATE ${sources})
# No hot loop lives here, and it compiles faster this way.
set_source_files_properties(${sources} TARGET_DIRECTORY flashover_core PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
