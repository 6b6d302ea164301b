# What `cmake --install` installs, by component (see docs/install.md). No installed file names the
# prefix, so the whole of it can be moved.

include(CMakePackageConfigHelpers)

# Both look here for the modules that they load at run time.
set(module_dir ${CMAKE_INSTALL_FULL_LIBDIR}/flashover)
file(RELATIVE_PATH program_to_modules ${CMAKE_INSTALL_FULL_BINDIR} ${module_dir})
set_property(TARGET flashover APPEND PROPERTY INSTALL_RPATH $ORIGIN/${program_to_modules})
set_property(TARGET flashover_library APPEND PROPERTY INSTALL_RPATH $ORIGIN/flashover)

install(TARGETS flashover COMPONENT flashover_program)
install(TARGETS flashover_library EXPORT flashover
        LIBRARY COMPONENT flashover_library NAMELINK_COMPONENT flashover_development
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/flashover TYPE INCLUDE COMPONENT flashover_development)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/flashover)
install(EXPORT flashover FILE flashover-targets.cmake NAMESPACE flashover::
        DESTINATION ${package_dir} COMPONENT flashover_development)
write_basic_package_version_file(flashover-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/flashover-config.cmake ${PROJECT_BINARY_DIR}/flashover-config-version.cmake
        DESTINATION ${package_dir} COMPONENT flashover_development)

file(RELATIVE_PATH pkgconfig_to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/flashover.pc.in flashover.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/flashover.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig
        COMPONENT flashover_development)
