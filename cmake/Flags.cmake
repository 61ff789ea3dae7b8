# The compiler's options. Without contraction every processor gives the same plan. NaN is nodata, so
# never -ffast-math.
set(hg_arithmetic -ffp-contract=off -fno-math-errno -fno-trapping-math)
if(NOT MSVC)
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wvla -Wstrict-prototypes
                      -Wmissing-prototypes -Werror=implicit-function-declaration ${hg_arithmetic}
                      $<$<BOOL:${HG_WERROR}>:-Werror>)
elseif(CMAKE_C_COMPILER_ID STREQUAL Clang)
  list(TRANSFORM hg_arithmetic PREPEND /clang:)
  add_compile_options(${hg_arithmetic})
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
  add_link_options(/STACK:8388608) # as on Linux; the default is 1 MB
else()
  message(FATAL_ERROR "harvest-gis needs OpenMP 4; use clang-cl or MinGW, not Microsoft's compiler")
endif()
if(MINGW)
  add_compile_definitions(__USE_MINGW_ANSI_STDIO=1) # a printf that knows %zu
  add_compile_options(-Wno-float-conversion) # its own isnan and isfinite set that off
endif()
