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
find_package(SQLite3 3.24 REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS C)

# GDAL's folder may hold an iconv.h of its own, as conda's does, which then needs its own library.
get_target_property(CMAKE_REQUIRED_INCLUDES GDAL::GDAL INTERFACE_INCLUDE_DIRECTORIES)
find_package(Iconv REQUIRED)
unset(CMAKE_REQUIRED_INCLUDES)

# Makes the target lib<name> of a library that may come without files for CMake.
function(hg_find_library name header)
  string(TOUPPER ${name} prefix)
  find_path(${prefix}_INCLUDE_DIR ${header} PATH_SUFFIXES ${name} REQUIRED)
  find_library(${prefix}_LIBRARY ${name} REQUIRED)
  add_library(lib${name} UNKNOWN IMPORTED)
  set_target_properties(lib${name} PROPERTIES IMPORTED_LOCATION ${${prefix}_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${${prefix}_INCLUDE_DIR})
endfunction()
hg_find_library(yaml yaml.h)
hg_find_library(uchardet uchardet.h)

set(hg_dependencies GDAL::GDAL GEOS::geos_c PROJ::proj SQLite::SQLite3 Iconv::Iconv libyaml
                    libuchardet OpenMP::OpenMP_C)
if(UNIX)
  list(APPEND hg_dependencies m)
endif()
