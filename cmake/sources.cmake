# Functions that gather a target's sources.

# Adds every .cpp file under `root` to `target`, but for those after EXCEPT. In a unity build each
# folder of `root` is one unit with all below it, so names with internal linkage must differ in it.
function(concord_add_folders target root)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "EXCEPT")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/*.cpp)
  foreach(name IN LISTS arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "/${name}$")
  endforeach()
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CONCORD_UNITY} UNITY_BUILD_MODE GROUP)
  cmake_path(ABSOLUTE_PATH root NORMALIZE)
  cmake_path(GET root FILENAME top)
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${root} OUTPUT_VARIABLE path)
    set(group ${top}_files)
    if(path MATCHES "^([^/]+)/")
      set(group ${CMAKE_MATCH_1})
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Compiles the text files that match PATTERNS into `target`. FUNCTION, declared in HEADER, returns
# them as a span of (path, text) pairs of string views, with paths relative to the current folder.
function(concord_embed target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FUNCTION;HEADER" "PATTERNS")
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${arg_PATTERNS})
  string(MAKE_C_IDENTIFIER ${arg_FUNCTION} name)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed.cmake)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DFUNCTION=${arg_FUNCTION} -DHEADER=${arg_HEADER}
      "-DFILES=${files}" -P ${script}
    DEPENDS ${files} ${script}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
