find_package(ZLIB REQUIRED)

cfa_sources(sources .)
add_library(cfa_formats OBJECT ${sources})
target_link_libraries(cfa_formats PRIVATE ZLIB::ZLIB)
