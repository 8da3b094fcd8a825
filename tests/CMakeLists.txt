find_package(Boost REQUIRED COMPONENTS unit_test_framework)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB suites CONFIGURE_DEPENDS */*_test.cpp)
add_executable(phimod_tests main.cpp oracles.cpp fuzz/reader.cpp printers/printed_theorem.cpp ${suites})
set_source_files_properties(printers/printed_theorem.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)
compile_by_folder(phimod_tests ${suites})
target_include_directories(phimod_tests PRIVATE . "${PROJECT_SOURCE_DIR}/ginac_ext")
target_compile_definitions(phimod_tests PRIVATE BOOST_TEST_DYN_LINK "PHIMOD_TEST_DATA=\"${CMAKE_CURRENT_SOURCE_DIR}/data\"")
target_compile_options(phimod_tests PRIVATE -O0) # The time goes into the library, and into compiling.
target_precompile_headers(phimod_tests PRIVATE <boost/test/unit_test.hpp> <ginac/ginac.h> <random> <regex>)
set_source_files_properties(main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
target_link_libraries(phimod_tests PRIVATE phimod FLINT::FLINT Boost::unit_test_framework)

# One test for each case of Boost.Test.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${suites})
foreach(file IN LISTS suites)
  file(STRINGS "${file}" headings REGEX "^BOOST_AUTO_TEST_(SUITE|CASE)\\(")
  list(TRANSFORM headings REPLACE "^[A-Z_]+\\(([a-z_0-9]+)\\).*" "\\1")
  list(POP_FRONT headings suite)
  foreach(case IN LISTS headings)
    add_test(NAME ${suite}/${case} COMMAND phimod_tests --run_test=${suite}/${case})
    set_tests_properties(${suite}/${case} PROPERTIES LABELS unit)
  endforeach()
endforeach()

add_test(NAME layers COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/layers.py" "${PROJECT_SOURCE_DIR}")

if(PHIMOD_BUILD_COMMAND)
  add_test(NAME python COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/plugin/test_python.py")
  set_tests_properties(python PROPERTIES
    ENVIRONMENT "PHIMOD=$<TARGET_FILE:phimod_command>;PYTHONPATH=${PROJECT_SOURCE_DIR}/plugin/python")

  function(add_transcript file)
    add_test(NAME transcript/${file} COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/transcripts.py"
             $<TARGET_FILE:phimod_command> "${PROJECT_SOURCE_DIR}/${file}" ${ARGN})
  endfunction()

  file(GLOB pages CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ../README.md ../docs/*.md plugin/*.md)
  foreach(page IN LISTS pages)
    file(STRINGS "${PROJECT_SOURCE_DIR}/${page}" blocks REGEX "^```(console|ginsh)$")
    if(blocks)
      add_transcript(${page})
    endif()
  endforeach()

  file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ../examples/*.ginsh)
  foreach(script IN LISTS scripts)
    add_transcript(${script})
  endforeach()

  add_subdirectory(../examples/cpp examples)
  foreach(program noncrossing claims by_name)
    add_transcript(examples/cpp/${program}.cpp $<TARGET_FILE:${program}>)
  endforeach()
endif()
