# Builds libcfa and tools/browser as FOLDER/libcfa.wasm, for a release's web page. It is the same for
# every system, so it uses the build machine's own Clang, and sets VARIABLE to the file, or to nothing.
function(cfa_add_webassembly variable folder)
  set(${variable} "" PARENT_SCOPE)
  file(MAKE_DIRECTORY ${folder})
  find_program(CFA_WASM_CLANG NAMES clang NO_CMAKE_FIND_ROOT_PATH DOC "A Clang that can build WebAssembly")
  set(CFA_WASI_SYSROOT /usr CACHE PATH "The folder that has wasi-libc's include and lib")
  set(clang ${CFA_WASM_CLANG} --target=wasm32-wasi --sysroot=${CFA_WASI_SYSROOT})
  set(link_flags -nostartfiles -Wl,--no-entry,--strip-all,--stack-first,-z,stack-size=1048576)
  file(WRITE ${folder}-probe.c "#include <stdlib.h>\nvoid *probe(void) { return malloc(1); }\n")
  execute_process(COMMAND ${clang} ${link_flags} ${folder}-probe.c -o ${folder}-probe.wasm RESULT_VARIABLE failure OUTPUT_QUIET ERROR_QUIET)
  if(failure)
    message(STATUS "Building cfa without web pages of releases, which need clang, lld, wasi-libc and libclang-rt-dev-wasm32")
    file(REMOVE ${folder}/libcfa.wasm)
    return()
  endif()

  set(root ${PROJECT_SOURCE_DIR})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${root} ${root}/formats/*.c ${root}/libcfa/*.c ${root}/tools/browser/*.c)
  list(FILTER sources EXCLUDE REGEX "/(hosted|system|link)/")
  set(flags -std=c11 -Os -ffp-contract=off -Wall -Wextra -Wconversion -Wno-enum-float-conversion $<$<BOOL:${CFA_WERROR}>:-Werror>
    -D_DEFAULT_SOURCE -DCFA_EXPORT= -DCFA_PRINTF_STYLE=printf -DCFA_VERSION="${PROJECT_VERSION}"
    -I${root} -I${root}/formats/include -I${root}/libcfa/include)
  foreach(source ${sources} tools/showing/status.c)
    string(MAKE_C_IDENTIFIER ${source} name)
    set(object ${folder}-${name}.o)
    if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.20) # earlier ones take it only for Ninja
      set(headers DEPFILE ${object}.d)
    endif()
    add_custom_command(OUTPUT ${object} COMMAND ${clang} ${flags} -MD -MF ${object}.d -c ${root}/${source} -o ${object}
      DEPENDS ${root}/${source} ${headers} COMMAND_EXPAND_LISTS VERBATIM)
    list(APPEND objects ${object})
  endforeach()
  add_custom_command(OUTPUT ${folder}/libcfa.wasm COMMAND ${clang} ${link_flags} ${objects} -o ${folder}/libcfa.wasm DEPENDS ${objects} VERBATIM)
  set(${variable} ${folder}/libcfa.wasm PARENT_SCOPE)
endfunction()
