# These hold for this project's folders alone, and do not reach a project that embeds it.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/formats/include ${PROJECT_SOURCE_DIR}/libcfa/include)
add_compile_definitions(_DEFAULT_SOURCE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64 CFA_VERSION="${PROJECT_VERSION}")

# Fused multiply-adds round differently, and the same input must give the same bytes everywhere.
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -ffp-contract=off -fno-math-errno)
if(CFA_WERROR)
  add_compile_options(-Werror)
endif()
if(CFA_SANITIZE)
  add_compile_options(-fsanitize=${CFA_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${CFA_SANITIZE})
endif()

# Folders with these names hold the files of one operating system.
set(cfa_other_systems posix linux macos windows)
list(REMOVE_ITEM cfa_other_systems posix linux)
list(JOIN cfa_other_systems "|" cfa_other_systems)

# Every .c file in and below this folder belongs to the target, but for other systems' files.
function(cfa_sources variable folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.c)
  list(FILTER sources EXCLUDE REGEX "(^|/)(${cfa_other_systems})/")
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()
