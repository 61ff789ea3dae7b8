# For rattler-build. docs/install.md says on which systems it has been built.
context:
  version: "0.3.0" # as in CMakeLists.txt

package:
  name: harvest-gis
  version: ${{ version }}

source:
  path: ../..

build:
  number: 0 # the script is build.sh, or build.bat on Windows

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ stdlib('c') }}
    - cmake >=3.20
    - ninja
    - if: win
      then: clang # Microsoft's compiler lacks OpenMP's tasks together with its simd
  host:
    - libgdal-core
    - libgdal-pdf >=3.11 # not linked, but it keeps to a GDAL for which the plugin exists
    - geos
    - proj
    - libsqlite
    - sqlite >=3.40 # PROJ asks for any, and an older one overwrites libsqlite
    - yaml
    - uchardet
    - libiconv
    - if: linux
      then: libgomp
      else: llvm-openmp
  run:
    - libgdal-pdf >=3.11 # an older one installs beside any GDAL, and then does not load
    - sqlite >=3.40
    - uchardet

tests:
  - package_contents:
      bin: [harvest-gis]
      include: [harvest_gis.h]
      lib: [harvest_gis]
  - files:
      source: [testdata/]
    script:
      - harvest-gis --version
      - harvest-gis --dem testdata/dem.tif --units testdata/units.shp --effort quick
      - harvest-gis report plan.gpkg -o plan.html --language de
      - harvest-gis export plan.gpkg -o plan.kmz --language de
      - harvest-gis export plan.gpkg -o plan.gpx --language de
      - harvest-gis export plan.gpkg -o plan.dxf --language de
      - harvest-gis export plan.gpkg -o plan.xlsx --language de
      - harvest-gis export plan.gpkg -o plan.pdf --language de
      - ogrinfo -so plan.gpkg cableways

about:
  summary: A planner for timber harvest layout
  description: >
    Chooses landings, machines, cableways and spur roads from an elevation model, and writes them
    as a GeoPackage.
  license: MIT
  license_file: LICENSE
