# find_package(flashover) gives the target flashover::flashover, which depends on no other package.
include("${CMAKE_CURRENT_LIST_DIR}/flashover-targets.cmake")
