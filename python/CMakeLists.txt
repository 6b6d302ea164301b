# The extension module, and what the wheel holds beside the package's sources.

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
nanobind_add_module(flashover_python NB_SUPPRESS_WARNINGS ${sources})
target_compile_options(nanobind-static PRIVATE -w)
target_link_libraries(flashover_python PRIVATE flashover_core)
# Another copy of the library may be loaded in the same process.
target_link_options(flashover_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(flashover_python PROPERTIES OUTPUT_NAME _core
                                                  LIBRARY_OUTPUT_DIRECTORY flashover)

if(SKBUILD)
  install(TARGETS flashover_python DESTINATION flashover COMPONENT flashover_wheel)
  install(TARGETS flashover DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT flashover_wheel)
  return()
endif()

# With this folder of the build on PYTHONPATH, the package can be imported as it is being edited.
file(GLOB files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS flashover/*.*)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/flashover)
foreach(file IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${CMAKE_CURRENT_BINARY_DIR}/${file} SYMBOLIC)
endforeach()
