# Builds everything under the sanitizers that HG_SANITIZE names. Their first report ends a program.
set(HG_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=, such as address,undefined")
option(HG_FUZZ "Link the targets of tests/fuzz with Clang's libFuzzer" OFF)

if(HG_SANITIZE)
  add_compile_options(-fsanitize=${HG_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=${HG_SANITIZE})
  # The checks keep loops from being vectorised, of which Clang would warn.
  add_compile_options($<$<C_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed>)
  # Clang's check of pointers also reports NULL + 0, the end of an empty list, and that part cannot
  # be left out alone.
  if(HG_SANITIZE MATCHES undefined)
    add_compile_options($<$<C_COMPILER_ID:Clang,AppleClang>:-fno-sanitize=pointer-overflow>)
  endif()
  # Recent kernels may load a movable program where older sanitizers keep their heap.
  if(CMAKE_SYSTEM_NAME STREQUAL Linux AND HG_SANITIZE MATCHES address)
    add_link_options($<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-no-pie>)
  endif()
endif()
if(HG_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()
