find_package(Threads REQUIRED)
find_package(GIF 5 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(BASE REQUIRED IMPORTED_TARGET libpng jansson>=2.13)
pkg_check_modules(DECODERS REQUIRED IMPORTED_TARGET freetype2 fontconfig libjpeg)
pkg_check_modules(UNICODE REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(SHAPING REQUIRED IMPORTED_TARGET harfbuzz fribidi freetype2)
pkg_check_modules(FFMPEG REQUIRED IMPORTED_TARGET libavformat libavcodec libavutil libswscale)
pkg_check_modules(RSVG REQUIRED IMPORTED_TARGET librsvg-2.0>=2.50)

function(add_tool_library name)
  cmake_parse_arguments(TOOL "" "" "USES" ${ARGN})
  cfa_sources(sources ${name})
  add_library(cfa_${name} STATIC ${sources})
  target_link_libraries(cfa_${name} PUBLIC ${TOOL_USES})
endfunction()

add_tool_library(system USES cfa_internal Threads::Threads ${CMAKE_DL_LIBS})
add_tool_library(base USES cfa_system PkgConfig::BASE m)
add_tool_library(text USES cfa_base PkgConfig::UNICODE)
add_tool_library(asset USES cfa_text)
add_tool_library(sim USES cfa_asset)
add_tool_library(doctor USES cfa_base)
add_tool_library(preview USES cfa_asset GIF::GIF)
add_tool_library(convert USES cfa_asset PkgConfig::DECODERS GIF::GIF)
add_tool_library(project USES cfa_convert cfa_preview)

file(RELATIVE_PATH plugin_dir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/cfa)
set_source_files_properties(convert/decode/plugin.c PROPERTIES COMPILE_DEFINITIONS
  "CFA_PLUGIN_DIR=\"${plugin_dir}\";CFA_INSTALLED_PROGRAM=\"${CMAKE_INSTALL_FULL_BINDIR}/cfa\"")

foreach(part page.html page.css page.js)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/preview/page/${part})
  string(MAKE_C_IDENTIFIER ${part} name)
  add_custom_command(
    OUTPUT ${name}.c
    COMMAND ${CMAKE_COMMAND} -DINPUT=${source} -DNAME=${name} -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    DEPENDS ${source} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake VERBATIM)
  target_sources(cfa_preview PRIVATE ${name}.c)
endforeach()

cfa_sources(sources cli)
add_executable(cfa_tool ${sources})
target_link_libraries(cfa_tool PRIVATE cfa_project cfa_doctor cfa_sim)
set_target_properties(cfa_tool PROPERTIES OUTPUT_NAME cfa RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} EXPORT_NAME tool)
add_executable(cfa::tool ALIAS cfa_tool)

function(add_plugin name library)
  file(GLOB sources CONFIGURE_DEPENDS plugins/${name}*.c)
  add_library(cfa-${name} MODULE ${sources})
  target_link_libraries(cfa-${name} PRIVATE cfa_base ${library})
  set_target_properties(cfa-${name} PROPERTIES PREFIX "" SUFFIX .so LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(cfa_tool cfa-${name})
  set_property(TARGET cfa_tool APPEND PROPERTY CFA_PLUGINS cfa-${name})
endfunction()

add_plugin(ffmpeg PkgConfig::FFMPEG)
add_plugin(shaping PkgConfig::SHAPING)
add_plugin(svg PkgConfig::RSVG)
