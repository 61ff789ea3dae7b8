#!/bin/sh
# Linux and macOS. The compiler's package sets CMAKE_ARGS.
set -eu

# shellcheck disable=SC2086 # the list is meant to be split
cmake -S . -B build-conda -G Ninja ${CMAKE_ARGS:-} -DCMAKE_BUILD_TYPE=Release -DBUILD_TESTING=OFF \
    -DCMAKE_PREFIX_PATH="$PREFIX" -DCMAKE_INSTALL_PREFIX="$PREFIX" -DCMAKE_INSTALL_LIBDIR=lib
cmake --build build-conda --parallel "$CPU_COUNT"
cmake --install build-conda
