# Compiler settings for every target of the project.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The same objects go into the program and the shared library, which exports the public API alone.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CUDA_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

set(cxx_flags -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion)
# A fused multiply-add rounds differently, and results must not depend on the processor.
list(APPEND cxx_flags -ffp-contract=off)
if(FLASHOVER_WERROR)
  list(APPEND cxx_flags -Werror)
endif()
if(FLASHOVER_SANITIZE)
  list(APPEND cxx_flags -fsanitize=${FLASHOVER_SANITIZE} -fno-sanitize-recover=all
       -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${FLASHOVER_SANITIZE})
endif()
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:${cxx_flags}>")

# Parsing these is about 40% of a typical file's compilation.
set(FLASHOVER_COMMON_HEADERS <algorithm> <array> <atomic> <cmath> <functional> <memory> <numeric>
                             <optional> <span> <string> <vector> <fmt/core.h>)
