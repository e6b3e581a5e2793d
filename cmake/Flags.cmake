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

# Every .c file in these folders belongs to the target.
function(cfa_sources variable)
  list(TRANSFORM ARGN APPEND "/*.c" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()
