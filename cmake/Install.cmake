# What `cmake --install` and `cpack` put in place. All of it can be moved to another prefix.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# A program prints the manual page, so it must be able to run here.
if(NOT WIN32 AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
  add_executable(man_page src/cli/man/main.c)
  target_link_libraries(man_page PRIVATE harvest_gis_static)
  add_custom_command(OUTPUT harvest-gis.1 COMMAND man_page > harvest-gis.1 DEPENDS man_page)
  add_custom_target(manual ALL DEPENDS harvest-gis.1)
  install(FILES ${PROJECT_BINARY_DIR}/harvest-gis.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

# Dependencies outside the system's folders, such as conda's, are found where they were at the build.
set_target_properties(harvest-gis harvest_gis PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS harvest-gis)
install(TARGETS harvest_gis EXPORT harvest_gis INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES include/harvest_gis.h TYPE INCLUDE)

set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/harvest-gis)
install(FILES README.md CHANGELOG.md LICENSE DESTINATION ${doc_folder})
install(DIRECTORY docs testdata DESTINATION ${doc_folder})

set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/harvest_gis)
install(EXPORT harvest_gis NAMESPACE harvest_gis:: FILE harvest_gisConfig.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(harvest_gisConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/harvest_gisConfigVersion.cmake DESTINATION ${cmake_folder})

file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/harvest_gis.pc.in harvest_gis.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/harvest_gis.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME harvest-gis)
set(CPACK_PACKAGE_CONTACT "The harvest-gis project")
set(CPACK_PACKAGE_DESCRIPTION
    "Chooses landings, machines, cableways and spur roads from an elevation model,\nand writes them as a GeoPackage.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
