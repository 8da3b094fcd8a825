cmake_minimum_required(VERSION 3.22)
project(phimod VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Congruences for generating functions modulo prime powers, as a GiNaC plugin")

include(GNUInstallDirs)
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")

option(PHIMOD_BUILD_COMMAND "Build the phimod command, which needs CLI11 and nlohmann-json" ${PROJECT_IS_TOP_LEVEL})
option(PHIMOD_WERROR "Treat compiler warnings as errors" OFF)
option(PHIMOD_UNITY "Compile the files of each folder as one, which takes far less time" ON)
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests and examples" ON)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${PHIMOD_WERROR}>:-Werror>)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
  add_compile_options(-O2) # Within a project that has no build type. Else all is four times slower.
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # They fire inside std::string.
  add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-stringop-overread -Wno-array-bounds)
endif()

# Most of the time of a compiler, and of clang-tidy, goes into the headers of the libraries.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PHIMOD_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(file IN LISTS ARGN)
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

find_package(PkgConfig REQUIRED)
pkg_check_modules(PHIMOD_GINAC REQUIRED IMPORTED_TARGET GLOBAL ginac>=1.8)
find_package(FLINT REQUIRED)
find_package(Threads REQUIRED)

# The folders that do not know GiNaC compile apart, so that each part has its own precompiled headers.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     ginac_ext/arithmetic/*.cpp ginac_ext/phi/*.cpp ginac_ext/sections/*.cpp ginac_ext/expression/*.cpp
     ginac_ext/solver/*.cpp
     ginac_ext/sources/*.cpp ginac_ext/answers/*.cpp)
file(GLOB_RECURSE symbolic_sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     ginac_ext/entries/*.cpp ginac_ext/syntax/*.cpp ginac_ext/bind/*.cpp ginac_ext/lower/*.cpp ginac_ext/bridge/*.cpp
     ginac_ext/printers/*.cpp ginac_ext/symbolic/*.cpp)
set(common_headers <algorithm> <chrono> <cmath> <functional> <map> <memory> <optional> <set> <span> <sstream> <vector>
                   <flint/flint.h> <flint/fmpq_poly.h> <flint/fmpz_mpoly.h>)
add_library(phimod_core OBJECT ${core_sources})
compile_by_folder(phimod_core ${core_sources})
set_target_properties(phimod_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(phimod_core PRIVATE -fno-semantic-interposition)
target_include_directories(phimod_core PRIVATE ginac_ext ginac_ext/include)
target_link_libraries(phimod_core PRIVATE FLINT::FLINT)
target_precompile_headers(phimod_core PRIVATE ${common_headers})

configure_file(ginac_ext/include/phimod/version.h.in include/phimod/version.h)
file(READ ginac_ext/symbolic/certificate/checker.gp PHIMOD_CHECKER)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ginac_ext/symbolic/certificate/checker.gp)
configure_file(ginac_ext/symbolic/certificate/checker_text.h.in generated/checker_text.h @ONLY)
list(APPEND symbolic_sources plugin/call.cpp plugin/functions.cpp plugin/ginsh.cpp)
add_library(phimod SHARED $<TARGET_OBJECTS:phimod_core> ${symbolic_sources})
compile_by_folder(phimod ${symbolic_sources})
target_precompile_headers(phimod PRIVATE ${common_headers} <ginac/ginac.h>)
add_library(phimod::phimod ALIAS phimod)
set_target_properties(phimod PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(phimod PUBLIC cxx_std_20)
# The arithmetic is in the core, so more optimisation here would only slow the build.
target_compile_options(phimod PRIVATE -fno-semantic-interposition $<$<CONFIG:Release>:-O1>)
target_link_options(phimod PRIVATE LINKER:-Bsymbolic-functions)
target_include_directories(phimod
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/ginac_ext/include>"
         "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>"
         "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE ginac_ext "${PROJECT_BINARY_DIR}/generated")
target_link_libraries(phimod PUBLIC PkgConfig::PHIMOD_GINAC PRIVATE FLINT::FLINT Threads::Threads)
# The transform is exact only if the compiler fuses and reorders no floating-point operation on its own.
set_source_files_properties(ginac_ext/arithmetic/transform.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS "-O3;-fno-fast-math;-ffp-contract=off;-fopenmp-simd")

if(PHIMOD_BUILD_COMMAND)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json REQUIRED)
  set(command_sources plugin/main.cpp plugin/commands.cpp plugin/json.cpp plugin/request.cpp plugin/shell.cpp)
  add_executable(phimod_command ${command_sources})
  list(REMOVE_ITEM command_sources plugin/request.cpp) # With CLI11 it takes as long as all the others.
  compile_by_folder(phimod_command ${command_sources})
  file(RELATIVE_PATH command_to_library "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  target_compile_options(phimod_command PRIVATE $<$<CONFIG:Release>:-O1>) # CLI11 and JSON are slow to optimise.
  set_target_properties(phimod_command PROPERTIES OUTPUT_NAME phimod INSTALL_RPATH "$ORIGIN/${command_to_library}")
  target_link_libraries(phimod_command PRIVATE phimod CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads
                        ${CMAKE_DL_LIBS})
endif()

include(Install)

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
