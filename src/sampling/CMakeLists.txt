find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
target_include_directories(flashover_core SYSTEM PUBLIC ${RANDOM123_INCLUDE_DIR})
target_sources(flashover_core PRIVATE diffusion.cpp reverse_tables.cpp trial_laws.cpp)
