# A project of its own, for scripts/test-windows. It compiles every source against the headers that
# are installed for Linux, and links only the tests for which stand_ins.c is enough of GDAL.
cmake_minimum_required(VERSION 3.20)
project(harvest_gis_windows LANGUAGES C)
get_filename_component(root ../.. ABSOLUTE)

# Other people's code comes first, so that it is built without our warnings.
set(cmocka ${PROJECT_BINARY_DIR}/sources/cmocka)
add_library(cmocka STATIC ${cmocka}/src/cmocka.c)
target_include_directories(cmocka SYSTEM PUBLIC ${cmocka}/include)
target_compile_definitions(cmocka PRIVATE HAVE_SIGNAL_H HAVE_INTTYPES_H HAVE_MALLOC_H HAVE_IO_H
                           HAVE_SNPRINTF HAVE_VSNPRINTF HAVE_GCC_THREAD_LOCAL_STORAGE)

set(yaml ${PROJECT_BINARY_DIR}/sources/libyaml)
file(GLOB yaml_sources ${yaml}/src/*.c)
add_library(yaml STATIC ${yaml_sources})
target_include_directories(yaml SYSTEM PUBLIC ${yaml}/include)
target_compile_definitions(yaml PUBLIC YAML_DECLARE_STATIC PRIVATE YAML_VERSION_STRING=""
                           YAML_VERSION_MAJOR=0 YAML_VERSION_MINOR=0 YAML_VERSION_PATCH=0)

set(HG_WERROR ON)
include(${root}/cmake/Flags.cmake)
include(${root}/cmake/Embed.cmake)
add_compile_options(-std=c11 -fopenmp)
add_link_options(-fopenmp -static)

# Copies, since glibc's headers lie beside these. Only cpl_config.h depends on the system.
set(headers ${PROJECT_BINARY_DIR}/headers)
file(GLOB borrowed /usr/include/gdal/*.h /usr/include/geos_c.h /usr/include/proj.h
     /usr/include/geodesic.h /usr/include/sqlite3.h /usr/include/uchardet/uchardet.h)
list(FILTER borrowed EXCLUDE REGEX "/cpl_config.h$")
file(COPY ${borrowed} DESTINATION ${headers})
file(COPY /usr/include/geos/export.h DESTINATION ${headers}/geos)
file(CONFIGURE OUTPUT ${headers}/cpl_config.h CONTENT "#define SIZEOF_INT 4
#define SIZEOF_UNSIGNED_LONG 4
#define SIZEOF_VOIDP 8
#define SIZEOF_SIZE_T 8
#define VSI_STAT64_T _stat64
#define __printf__ __gnu_printf__ /* CPLsnprintf knows %zu */
")
file(CONFIGURE OUTPUT ${headers}/iconv.h CONTENT "#include <stddef.h>
typedef void *iconv_t;
iconv_t iconv_open(const char *, const char *);
size_t iconv(iconv_t, char **, size_t *, char **, size_t *);
int iconv_close(iconv_t);
")

# Of an archive the linker takes only what a test calls.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/src/*.c)
add_library(harvest_gis STATIC ${sources} stand_ins.c ../support.c ../problems.c)
target_include_directories(harvest_gis PUBLIC ${root}/include ${root}/src ..
                           PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_include_directories(harvest_gis SYSTEM PUBLIC ${headers})
target_compile_definitions(harvest_gis PUBLIC TESTDATA="${root}/testdata"
                           PRIVATE HG_VERSION="0" GEOS_USE_ONLY_R_API HG_BUILDING_DLL)
target_link_libraries(harvest_gis PUBLIC cmocka yaml)

enable_testing()
foreach(folder base config geometry locate machine optimise)
  file(GLOB found CONFIGURE_DEPENDS ../${folder}/test_*.c)
  list(APPEND unit_tests ${found})
endforeach()
list(FILTER unit_tests EXCLUDE REGEX "/test_(encoding|gzip).c$") # of uchardet and of GDAL itself
foreach(source IN LISTS unit_tests)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE harvest_gis)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/runs/${name})
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY runs/${name})
endforeach()
