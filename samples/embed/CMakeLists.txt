# Programs that use an installed libcfa, and a manifest built as part of their project.
cmake_minimum_required(VERSION 3.21)
project(cfa_samples LANGUAGES C)

find_package(cfa REQUIRED)
cfa_add_assets(assets MANIFEST ../harbour/cfa.ini)

add_executable(hello hello.c)
target_link_libraries(hello PRIVATE cfa::cfa)

add_executable(harbour harbour.c)
target_link_libraries(harbour PRIVATE cfa::cfa_static assets)

cfa_add_assets(screens)
add_executable(countdown countdown.c)
target_link_libraries(countdown PRIVATE cfa::cfa screens)
