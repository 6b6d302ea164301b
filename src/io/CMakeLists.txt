find_package(FastFloat REQUIRED GLOBAL)
find_package(nlohmann_json REQUIRED GLOBAL)
find_package(pugixml REQUIRED GLOBAL)
find_package(PkgConfig REQUIRED)
pkg_check_modules(io_libraries REQUIRED IMPORTED_TARGET GLOBAL libdeflate libxxhash libzstd zlib)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(flashover_core PRIVATE ${sources})
target_link_libraries(flashover_core PRIVATE FastFloat::fast_float nlohmann_json::nlohmann_json
                                             pugixml::pugixml PkgConfig::io_libraries)
