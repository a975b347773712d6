# Each package is built if what it needs is found.

add_subdirectory(io)
if(TARGET AnasaziAble::Tpetra)
  add_subdirectory(tpetra)
endif()
if(TARGET able_io AND TARGET able_tpetra)
  add_subdirectory(driver)
endif()
