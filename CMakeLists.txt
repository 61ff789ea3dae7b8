cmake_minimum_required(VERSION 3.20)
project(harvest_gis VERSION 0.3.0 DESCRIPTION "A planner for timber harvest layout" LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(HG_WERROR "Treat compiler warnings as errors" OFF)
option(BUILD_TESTING "Build the tests" ON)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Flags.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)
include(cmake/Sanitize.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/")
file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.c)

# The tests link these objects, and so reach what the library hides.
add_library(harvest_gis_objects OBJECT ${library_sources})
target_include_directories(harvest_gis_objects PUBLIC include src PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_compile_definitions(harvest_gis_objects PRIVATE HG_VERSION="${PROJECT_VERSION}" GEOS_USE_ONLY_R_API
                           HG_BUILDING_DLL)
target_link_libraries(harvest_gis_objects PUBLIC ${hg_dependencies})

add_library(harvest_gis SHARED $<TARGET_OBJECTS:harvest_gis_objects>)
add_library(harvest_gis_static STATIC $<TARGET_OBJECTS:harvest_gis_objects>)
foreach(library harvest_gis harvest_gis_static)
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_link_libraries(${library} PRIVATE ${hg_dependencies})
endforeach()
set_target_properties(harvest_gis PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
if(NOT WIN32) # there harvest_gis.lib is the DLL's import library
  set_target_properties(harvest_gis_static PROPERTIES OUTPUT_NAME harvest_gis)
endif()

# GCC exports a function that is compiled for several processors, hidden or not.
if(UNIX AND NOT APPLE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/harvest_gis.h)
  file(READ include/harvest_gis.h header)
  string(REGEX MATCHALL "hg_[a-z_]+\\(" exported "${header}")
  string(REPLACE "(" "" exported "${exported}")
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: @exported@; local: *; };\n" @ONLY)
  target_link_options(harvest_gis PRIVATE "LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map")
endif()

add_executable(harvest-gis ${program_sources})
target_include_directories(harvest-gis PRIVATE src)
target_link_libraries(harvest-gis PRIVATE harvest_gis_static)

include(cmake/Install.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
