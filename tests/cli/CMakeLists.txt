find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# Each test_*.py runs the built program as a user would.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
if(FLASHOVER_SANITIZE)  # The sanitizers take memory of their own.
  list(FILTER scripts EXCLUDE REGEX test_memory)
endif()
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME cli.${name} COMMAND Python3::Interpreter -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(cli.${name} PROPERTIES LABELS cli
                       ENVIRONMENT FLASHOVER=$<TARGET_FILE:flashover>)
endforeach()
