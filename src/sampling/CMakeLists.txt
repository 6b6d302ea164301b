find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
target_include_directories(flashover_core SYSTEM PUBLIC ${RANDOM123_INCLUDE_DIR})
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(flashover_core PRIVATE ${sources})
