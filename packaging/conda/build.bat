@echo on
rem Clang, with Microsoft's headers and linker, and the OpenMP library of the host environment.
cmake -S . -B build-conda -G Ninja -DCMAKE_C_COMPILER=clang-cl ^
    -DCMAKE_BUILD_TYPE=Release -DBUILD_TESTING=OFF ^
    -DCMAKE_PREFIX_PATH="%LIBRARY_PREFIX%" -DCMAKE_INSTALL_PREFIX="%LIBRARY_PREFIX%" ^
    -DOpenMP_C_FLAGS=/clang:-fopenmp -DOpenMP_C_LIB_NAMES=libomp ^
    -DOpenMP_libomp_LIBRARY="%LIBRARY_LIB%\libomp.lib"
if errorlevel 1 exit 1
cmake --build build-conda --parallel %CPU_COUNT%
if errorlevel 1 exit 1
cmake --install build-conda
if errorlevel 1 exit 1
