include(CMakePackageConfigHelpers)

set(configDir ${CMAKE_INSTALL_LIBDIR}/cmake/AnasaziAble)
install(TARGETS AnasaziAble EXPORT AnasaziAbleTargets)
install(EXPORT AnasaziAbleTargets NAMESPACE AnasaziAble:: DESTINATION ${configDir})

configure_package_config_file(cmake/AnasaziAbleConfig.cmake.in AnasaziAbleConfig.cmake
  INSTALL_DESTINATION ${configDir})
write_basic_package_version_file(AnasaziAbleConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/AnasaziAbleConfig.cmake
  ${PROJECT_BINARY_DIR}/AnasaziAbleConfigVersion.cmake DESTINATION ${configDir})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME anasaziable)
  set(CPACK_PACKAGE_CONTACT "The AnasaziAble project")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "trilinos-all-dev, libptscotch-dev, libmumps-dev, libopenmpi-dev, zlib1g")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas-dev, openmpi-bin")
  include(CPack)
endif()
