file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(flashover_core PRIVATE ${sources})
