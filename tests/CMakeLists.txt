add_subdirectory(fuzz)

find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
  message(STATUS "cmocka was not found, so the other tests are not built")
  return()
endif()

add_library(test_support STATIC support.c problems.c)
target_include_directories(test_support PUBLIC . SYSTEM ${CMOCKA_INCLUDE_DIR})
target_compile_definitions(test_support PUBLIC TESTDATA="${PROJECT_SOURCE_DIR}/testdata")
target_link_libraries(test_support PUBLIC harvest_gis_objects ${CMOCKA_LIBRARY})

add_executable(time_supports ${PROJECT_SOURCE_DIR}/scripts/time_supports.c)
target_link_libraries(time_supports PRIVATE harvest_gis_objects)

file(GLOB unit_tests CONFIGURE_DEPENDS */test_*.c)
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
add_test(NAME qgis
         COMMAND ${HG_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/qgis)
set_tests_properties(qgis PROPERTIES
                     ENVIRONMENT "HARVEST_GIS=$<TARGET_FILE:harvest-gis>;PROJ_NETWORK=OFF")
