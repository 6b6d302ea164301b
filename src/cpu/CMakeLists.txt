find_package(hwy REQUIRED)
target_link_libraries(flashover_core PRIVATE hwy::hwy)
target_sources(flashover_core PRIVATE cascade_walker.cpp cpu_backend.cpp cpu_family.cpp
                                      reverse_sampler.cpp reverse_walker.cpp set_cover.cpp
                                      trial_lister.cpp)
