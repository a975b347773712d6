add_executable(able_paper main.cpp)
able_configure(able_paper)
target_link_libraries(able_paper PRIVATE AnasaziAble able_io)
