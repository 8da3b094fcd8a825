# What is installed and packaged. No installed file names the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/phimod")

install(TARGETS phimod EXPORT phimodTargets)
install(DIRECTORY ginac_ext/include/phimod "${PROJECT_BINARY_DIR}/include/phimod"
        TYPE INCLUDE FILES_MATCHING PATTERN "*.h")
install(EXPORT phimodTargets NAMESPACE phimod:: DESTINATION "${package_folder}")
write_basic_package_version_file(phimodConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/phimodConfig.cmake "${PROJECT_BINARY_DIR}/phimodConfigVersion.cmake"
        DESTINATION "${package_folder}")

file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/phimod.pc.in phimod.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/phimod.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(PHIMOD_BUILD_COMMAND)
  install(TARGETS phimod_command)
  install(FILES docs/phimod.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  set(PHIMOD_INSTALL_PYTHONDIR lib/python3/dist-packages CACHE STRING "Where the Python module goes, under the prefix")
  install(FILES plugin/python/phimod/__init__.py plugin/python/phimod/py.typed
          DESTINATION "${PHIMOD_INSTALL_PYTHONDIR}/phimod")
endif()

if(PROJECT_IS_TOP_LEVEL)
  install(FILES README.md LICENSE CITATION.cff TYPE DOC)
  install(DIRECTORY docs examples TYPE DOC)

  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The phimod developers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "ginac-tools, libginac-dev, pkg-config")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "pari-gp, python3")
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_SOURCE_DIR}/cmake/triggers")
  include(CPack)
endif()
