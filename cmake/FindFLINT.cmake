# Debian's FLINT 2.9 has neither a CMake package nor a pkg-config file.
find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)
find_library(FLINT_GMP_LIBRARY gmp)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(FLINT REQUIRED_VARS FLINT_LIBRARY FLINT_GMP_LIBRARY FLINT_INCLUDE_DIR)

if(FLINT_FOUND AND NOT TARGET FLINT::FLINT)
  add_library(FLINT::FLINT INTERFACE IMPORTED)
  target_include_directories(FLINT::FLINT INTERFACE "${FLINT_INCLUDE_DIR}")
  target_link_libraries(FLINT::FLINT INTERFACE "${FLINT_LIBRARY}" "${FLINT_GMP_LIBRARY}")
endif()
