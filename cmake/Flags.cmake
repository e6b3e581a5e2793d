# These hold for this project's folders alone, and do not reach a project that embeds it.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/formats/include ${PROJECT_SOURCE_DIR}/libcfa/include)
add_compile_definitions(_DEFAULT_SOURCE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64 CFA_VERSION="${PROJECT_VERSION}")

# Folders with these names hold the files of one operating system.
set(cfa_other_systems posix linux macos windows)
if(WIN32)
  list(REMOVE_ITEM cfa_other_systems windows)
  add_compile_definitions(_WIN32_WINNT=0x0A00 WIN32_LEAN_AND_MEAN NOGDI __USE_MINGW_ANSI_STDIO=1 _POSIX_THREAD_SAFE_FUNCTIONS)
  add_compile_options("-DCFA_EXPORT=__declspec(dllexport)" -DCFA_PRINTF_STYLE=gnu_printf)
  add_link_options(-static-libgcc LINKER:--stack,8388608)
else()
  add_compile_options("-DCFA_EXPORT=__attribute__((visibility(\"default\")))" -DCFA_PRINTF_STYLE=printf)
  if(APPLE)
    list(REMOVE_ITEM cfa_other_systems posix macos)
    add_compile_definitions(_DARWIN_C_SOURCE st_mtim=st_mtimespec st_ctim=st_ctimespec)
  else()
    list(REMOVE_ITEM cfa_other_systems posix linux)
  endif()
endif()
list(JOIN cfa_other_systems "|" cfa_other_systems)

# Fused multiply-adds round differently, and the same input must give the same bytes everywhere.
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -ffp-contract=off -fno-math-errno)
# Plain integer constants are anonymous enums here. Clang's -Wconversion, from 18 on, takes them for types.
if(CMAKE_C_COMPILER_ID MATCHES Clang)
  add_compile_options(-Wno-enum-float-conversion)
endif()
if(CFA_WERROR)
  add_compile_options(-Werror)
endif()
if(CFA_SANITIZE)
  add_compile_options(-fsanitize=${CFA_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${CFA_SANITIZE})
endif()

# Every .c file in and below this folder belongs to the target, but for other systems' files.
function(cfa_sources variable folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.c)
  list(FILTER sources EXCLUDE REGEX "(^|/)(${cfa_other_systems})/")
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()
