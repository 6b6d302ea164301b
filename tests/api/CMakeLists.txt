flashover_test(api engine_test.cpp network_test.cpp)

if(NOT FLASHOVER_SANITIZE)
  find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
  add_test(NAME api.doc_examples COMMAND Python3::Interpreter -B -m unittest test_doc_examples
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set(compile "'${CMAKE_CXX_COMPILER}' -std=c++20 -Wall -Wextra -Werror '-I${PROJECT_SOURCE_DIR}/include'")
  set(link "'$<TARGET_FILE:flashover_library>' '-Wl,-rpath,$<TARGET_FILE_DIR:flashover_library>'")
  set_tests_properties(api.doc_examples PROPERTIES LABELS api
                       ENVIRONMENT "COMPILE=${compile};LINK=${link}")
endif()
