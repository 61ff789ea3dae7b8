cmake_minimum_required(VERSION 3.20)
project(harvest_gis VERSION 0.1.0 LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(HG_WERROR "Treat compiler warnings as errors" OFF)
option(BUILD_SHARED_LIBS "Build the library shared" OFF)
option(BUILD_TESTING "Build the tests, if cmocka is found" ON)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT MSVC)
  # Without contraction every processor gives the same plan. NaN is nodata, so never -ffast-math.
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wvla -Wstrict-prototypes
                      -Wmissing-prototypes -Werror=implicit-function-declaration
                      -ffp-contract=off -fno-math-errno -fno-trapping-math
                      $<$<BOOL:${HG_WERROR}>:-Werror>)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Presets.cmake)

file(GLOB library_sources CONFIGURE_DEPENDS src/*/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.c)

# The tests link these objects, and so reach what the library hides.
add_library(harvest_gis_objects OBJECT ${library_sources})
target_include_directories(harvest_gis_objects PUBLIC include src PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_compile_definitions(harvest_gis_objects PRIVATE HG_VERSION="${PROJECT_VERSION}" GEOS_USE_ONLY_R_API
                           $<$<BOOL:${BUILD_SHARED_LIBS}>:HG_BUILDING_DLL>)
target_link_libraries(harvest_gis_objects PUBLIC ${hg_dependencies})

add_library(harvest_gis $<TARGET_OBJECTS:harvest_gis_objects>)
target_include_directories(harvest_gis PUBLIC include)
target_link_libraries(harvest_gis PRIVATE ${hg_dependencies})
set_target_properties(harvest_gis PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

add_executable(harvest-gis ${program_sources})
target_include_directories(harvest-gis PRIVATE src)
target_link_libraries(harvest-gis PRIVATE harvest_gis)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
