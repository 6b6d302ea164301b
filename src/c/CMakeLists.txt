# The C API sees the public headers alone. Only the shared library has it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(flashover_c OBJECT ${sources})
target_include_directories(flashover_c PRIVATE ${PROJECT_SOURCE_DIR}/include)
