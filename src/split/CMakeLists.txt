find_package(Threads REQUIRED GLOBAL)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(flashover_core PRIVATE ${sources})
target_link_libraries(flashover_core PRIVATE Threads::Threads)
