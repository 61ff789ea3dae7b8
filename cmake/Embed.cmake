# Writes a row {"NAME", bytes} for each file that matches, for the library to include. They are
# bytes because C promises only short string literals.
function(hg_embed pattern output)
  get_filename_component(root ${CMAKE_CURRENT_FUNCTION_LIST_DIR} DIRECTORY)
  file(GLOB paths CONFIGURE_DEPENDS ${root}/${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  set(rows "")
  foreach(path IN LISTS paths)
    get_filename_component(name ${path} NAME_WE)
    file(READ ${path} bytes HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
    string(APPEND rows "{\"${name}\", (const char[]){${bytes}0}},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/${output} CONTENT "${rows}" @ONLY)
endfunction()

hg_embed(presets/*.yaml presets.inc)
hg_embed(po/*.po catalogues.inc)
hg_embed(styles/*.qml styles.inc)
