# The command line compiles these in as well, since the library does not export them.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(flashover_text OBJECT ${sources})
target_include_directories(flashover_text PUBLIC
  $<TARGET_PROPERTY:flashover_core,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(flashover_text PUBLIC fmt::fmt)
target_sources(flashover_core PRIVATE $<TARGET_OBJECTS:flashover_text>)
