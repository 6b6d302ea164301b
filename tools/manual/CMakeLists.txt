# The manual page and the shells' completions come from the commands' tables, as the help does.
# That takes running what was built.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  return()
endif()

add_executable(flashover_write_manual EXCLUDE_FROM_ALL write_manual.cpp
               "$<FILTER:$<TARGET_OBJECTS:flashover_commands>,EXCLUDE,/main\\.cpp[^/]*$>")
target_include_directories(flashover_write_manual PRIVATE ..)
target_link_libraries(flashover_write_manual PRIVATE
                      $<TARGET_PROPERTY:flashover_commands,INTERFACE_LINK_LIBRARIES>)

# install_output(FOLDER FILE PROGRAM ARGUMENT...): installs what the program prints.
function(install_output folder name program)
  set(path ${CMAKE_CURRENT_BINARY_DIR}/${name})
  add_custom_command(OUTPUT ${path} COMMAND ${program} ${ARGN} > ${path} DEPENDS ${program} VERBATIM)
  target_sources(flashover_manual PRIVATE ${path})
  install(FILES ${path} DESTINATION ${folder} COMPONENT flashover_manual)
endfunction()

add_custom_target(flashover_manual ALL)
install_output(${CMAKE_INSTALL_MANDIR}/man1 flashover.1 flashover_write_manual)
install_output(${CMAKE_INSTALL_DATADIR}/bash-completion/completions flashover flashover completion bash)
install_output(${CMAKE_INSTALL_DATADIR}/zsh/site-functions _flashover flashover completion zsh)
