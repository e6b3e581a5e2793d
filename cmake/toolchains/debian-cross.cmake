# Cross-builds for another of Debian's architectures, and runs the tests under qemu-user.
# The environment names the compiler's triplet, the emulator, and a root with the libraries.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_C_COMPILER $ENV{CFA_TRIPLET}-gcc)
set(CMAKE_SYSROOT $ENV{CFA_ROOT})
set(CMAKE_LIBRARY_ARCHITECTURE $ENV{CFA_TRIPLET})
set(CMAKE_CROSSCOMPILING_EMULATOR $ENV{CFA_QEMU} -L $ENV{CFA_ROOT})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(ENV{PKG_CONFIG_SYSROOT_DIR} $ENV{CFA_ROOT})
set(ENV{PKG_CONFIG_LIBDIR} $ENV{CFA_ROOT}/usr/lib/$ENV{CFA_TRIPLET}/pkgconfig:$ENV{CFA_ROOT}/usr/share/pkgconfig)
