# Each folder here is a project of its own, which .ci/package builds against an installed Flashover.
# This compiles their sources with the tests too, for the warnings and for clang-tidy.
enable_language(C)
file(GLOB sources CONFIGURE_DEPENDS */*.c */*.cpp)
add_library(example_sources OBJECT EXCLUDE_FROM_ALL ${sources})
target_link_libraries(example_sources PRIVATE flashover::flashover)
set_target_properties(example_sources PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
# Padding in a struct of flashover.h would let a later member hide within an older struct_size.
target_compile_options(example_sources PRIVATE
  $<$<COMPILE_LANGUAGE:C>:-Wall -Wextra -pedantic-errors -Werror=padded>)
add_dependencies(flashover_tests example_sources)
