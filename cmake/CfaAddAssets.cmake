# cfa_add_assets(<name> [MANIFEST <cfa.ini>] [OUTPUT <folder>] [HEADER <name.h>] [TEST])
#
# Builds a manifest whenever it or a source that it names has changed. <name> is an interface
# library: link it to wait for the assets, and to include the header and the files in host/.
# MANIFEST defaults to cfa.ini, OUTPUT to <name> in the binary folder, and HEADER to <name>.h.
# TEST adds the CTest <name>_snapshots, which runs cfa test in a folder of that name.
cmake_policy(PUSH)
cmake_policy(VERSION 3.18...3.21)

function(cfa_add_assets name)
  if(CMAKE_VERSION VERSION_LESS 3.21)
    message(FATAL_ERROR "cfa_add_assets needs CMake 3.21; with an older one, run cfa build from a custom command")
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 ARG "TEST" "MANIFEST;OUTPUT;HEADER" "")
  list(POP_FRONT ARG_UNPARSED_ARGUMENTS positional)
  if(ARG_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "cfa_add_assets: unknown arguments: ${ARG_UNPARSED_ARGUMENTS}")
  endif()
  list(APPEND ARG_MANIFEST ${positional} cfa.ini)
  list(APPEND ARG_OUTPUT ${name})
  list(APPEND ARG_HEADER ${name}.h)
  list(GET ARG_MANIFEST 0 manifest)
  list(GET ARG_OUTPUT 0 folder)
  list(GET ARG_HEADER 0 header)
  cmake_path(ABSOLUTE_PATH manifest NORMALIZE)
  cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} NORMALIZE)

  if(TARGET cfa::tool)
    set(tool cfa::tool)
  else()
    find_program(CFA_PROGRAM cfa)
    if(NOT CFA_PROGRAM)
      message(FATAL_ERROR "cfa_add_assets needs the cfa command; install it, set CFA_PROGRAM to it, or turn CFA_BUILD_TOOLS on")
    endif()
    set(tool ${CFA_PROGRAM})
  endif()

  set(depfile ${CMAKE_CURRENT_BINARY_DIR}/${name}.d)
  add_custom_command(
    OUTPUT ${folder}/preview.html
    BYPRODUCTS ${folder}/${header}
    COMMAND ${tool} build ${manifest} -o ${folder} --header ${folder}/${header} --depfile ${depfile}
    DEPENDS ${manifest} ${tool}
    DEPFILE ${depfile}
    COMMENT "Building ${name} with cfa"
    VERBATIM)
  add_custom_target(${name}_build ALL DEPENDS ${folder}/preview.html)
  add_library(${name} INTERFACE)
  target_include_directories(${name} INTERFACE ${folder} ${folder}/host)
  add_dependencies(${name} ${name}_build)
  if(ARG_TEST)
    add_test(NAME ${name}_snapshots COMMAND ${tool} test ${manifest} -o ${CMAKE_CURRENT_BINARY_DIR}/${name}_snapshots)
  endif()
endfunction()

cmake_policy(POP)
