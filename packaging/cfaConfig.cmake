# Defines cfa::cfa (shared), cfa::cfa_static, cfa::tool and cfa_add_assets().
find_package(ZLIB QUIET) # only the static library needs it
include(${CMAKE_CURRENT_LIST_DIR}/cfaTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/CfaAddAssets.cmake)
