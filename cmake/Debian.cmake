# CPack runs this between installing the files and packing them.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()

set(prefix ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})

# Debian compresses manual pages, and its zsh looks in another folder.
file(GLOB_RECURSE page ${prefix}/flashover.1)
if(page)
  execute_process(COMMAND gzip -9n ${page} COMMAND_ERROR_IS_FATAL ANY)
  file(RENAME ${prefix}/share/zsh/site-functions ${prefix}/share/zsh/vendor-completions)
endif()

# CPACK_DEBIAN_PACKAGE_SHLIBDEPS would make everybody install what only an optional module needs.
file(GLOB_RECURSE modules ${prefix}/libflashover_*.so)
file(GLOB_RECURSE library ${prefix}/libflashover.so.${CPACK_PACKAGE_VERSION})
set(scratch ${CPACK_TOPLEVEL_DIRECTORY}/shlibdeps)
file(WRITE ${scratch}/debian/control "")
execute_process(COMMAND dpkg-shlibdeps -O -dDepends ${prefix}/bin/flashover ${library}
                        -dSuggests ${modules}
                WORKING_DIRECTORY ${scratch} OUTPUT_VARIABLE fields COMMAND_ERROR_IS_FATAL ANY)
foreach(field Depends Suggests)
  string(TOUPPER ${field} name)
  if(fields MATCHES "shlibs:${field}=([^\n]*)")
    set(CPACK_DEBIAN_PACKAGE_${name} "${CMAKE_MATCH_1}")
  endif()
endforeach()
