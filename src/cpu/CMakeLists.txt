find_package(hwy REQUIRED)
target_link_libraries(flashover_core PRIVATE hwy::hwy)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(flashover_core PRIVATE ${sources})
