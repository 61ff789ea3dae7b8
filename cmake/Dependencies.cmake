# Sets hg_dependencies to the libraries that harvest_gis links.
find_package(GDAL CONFIG REQUIRED)
if(GDAL_VERSION VERSION_LESS 3.6)
  message(FATAL_ERROR "harvest-gis needs GDAL 3.6 or later, and found ${GDAL_VERSION}")
endif()
find_package(GEOS CONFIG REQUIRED)
if(GEOS_VERSION VERSION_LESS 3.11)
  message(FATAL_ERROR "harvest-gis needs GEOS 3.11 or later, and found ${GEOS_VERSION}")
endif()
find_package(PROJ CONFIG REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS C)

find_path(YAML_INCLUDE_DIR yaml.h REQUIRED)
find_library(YAML_LIBRARY yaml REQUIRED)
add_library(libyaml UNKNOWN IMPORTED)
set_target_properties(libyaml PROPERTIES IMPORTED_LOCATION ${YAML_LIBRARY}
                      INTERFACE_INCLUDE_DIRECTORIES ${YAML_INCLUDE_DIR})

set(hg_dependencies GDAL::GDAL GEOS::geos_c PROJ::proj libyaml OpenMP::OpenMP_C)
if(UNIX)
  list(APPEND hg_dependencies m)
endif()
