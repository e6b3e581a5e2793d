# A live screen on an Arm MPS2 board (AN385), which QEMU can emulate. docs/library.md has the commands.
cmake_minimum_required(VERSION 3.18)
project(panel C)

set(CFA_BARE_METAL ON CACHE BOOL "")
add_subdirectory(../.. cfa)

set(SCREEN_FOLDER "" CACHE PATH "The folder that has status.h, from cfa screen, or front.h, from cfa ui")
set(STACK_BYTES 24576 CACHE STRING "The size of the stack")

function(add_firmware name source header)
  if(NOT EXISTS ${SCREEN_FOLDER}/${header})
    return()
  endif()
  add_executable(${name} ${source} uart_link.c memory_use.c)
  target_include_directories(${name} PRIVATE ${SCREEN_FOLDER})
  target_link_libraries(${name} PRIVATE cfa::cfa_static)
  target_link_options(${name} PRIVATE --oslib=semihost --crt0=hosted -DPICOLIBC_INTEGER_PRINTF_SCANF
    LINKER:--gc-sections,--defsym=__flash=0,--defsym=__flash_size=0x80000
    LINKER:--defsym=__ram=0x20000000,--defsym=__ram_size=0x40000,--defsym=__stack_size=${STACK_BYTES} -Tpicolibc.ld)
endfunction()

add_firmware(panel main.c status.h)
add_firmware(appliance appliance.c front.h)
