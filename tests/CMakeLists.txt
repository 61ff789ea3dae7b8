add_subdirectory(fuzz)

# Stands in for tests that cannot run, with a line for scripts/list-skipped.
function(hg_skipped_test name reason)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "SKIPPED [1] ${name}: ${reason}")
  set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION SKIPPED)
endfunction()

add_executable(time_supports ${PROJECT_SOURCE_DIR}/scripts/time_supports.c)
target_link_libraries(time_supports PRIVATE harvest_gis_objects)

find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(CMOCKA_INCLUDE_DIR AND CMOCKA_LIBRARY)
  add_library(test_support STATIC support.c problems.c)
  target_include_directories(test_support PUBLIC . SYSTEM ${CMOCKA_INCLUDE_DIR})
  target_compile_definitions(test_support PUBLIC TESTDATA="${PROJECT_SOURCE_DIR}/testdata")
  target_link_libraries(test_support PUBLIC harvest_gis_objects ${CMOCKA_LIBRARY})
  file(GLOB unit_tests CONFIGURE_DEPENDS */test_*.c)
else()
  hg_skipped_test(unit_tests "cmocka is absent, so none of the C tests is built")
endif()
foreach(source IN LISTS unit_tests)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# The system's Python has GDAL's bindings; another on the path may not.
find_program(HG_PYTHON python3 HINTS /usr/bin DOC "Python with GDAL, NumPy, Shapely and pytest")
file(GLOB program_tests CONFIGURE_DEPENDS cli/test_*.py)
if(HG_SANITIZE) # a program without the sanitizers cannot link the library
  list(FILTER program_tests EXCLUDE REGEX "/test_install.py$")
endif()
foreach(source IN LISTS program_tests)
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME cli_${name} COMMAND ${HG_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${source})
  set_tests_properties(cli_${name} PROPERTIES
                       ENVIRONMENT "HARVEST_GIS=$<TARGET_FILE:harvest-gis>;PROJ_NETWORK=OFF")
endforeach()

if(HG_SANITIZE) # the plugin's tests do not look for the sanitizers' reports
  return()
endif()
execute_process(COMMAND ${HG_PYTHON} -c "import importlib.util as u; exit(not u.find_spec('qgis'))"
                RESULT_VARIABLE lacks_qgis)
if(lacks_qgis)
  hg_skipped_test(qgis "QGIS is absent, so none of the tests of the plugin and the styles runs")
  return()
endif()
add_test(NAME qgis
         COMMAND ${HG_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/qgis)
set_tests_properties(qgis PROPERTIES
                     ENVIRONMENT "HARVEST_GIS=$<TARGET_FILE:harvest-gis>;PROJ_NETWORK=OFF")
