# The build step of concord_embed: writes FILES into OUTPUT as raw string literals.

list(LENGTH FILES count)
file(WRITE ${OUTPUT} "#include <array>\n\n#include \"${HEADER}\"\n\n"
  "using namespace std::string_view_literals;\n"
  "using File = std::pair<std::string_view, std::string_view>;\n\n"
  "std::span<const File> ${FUNCTION}() {\n"
  "  static constexpr std::array<File, ${count}> files{\n")
foreach(path IN LISTS FILES)
  file(READ ${path} text)
  file(APPEND ${OUTPUT} "File{\"${path}\"sv, R\"embedded(${text})embedded\"sv},\n")
endforeach()
file(APPEND ${OUTPUT} "  };\n  return files;\n}\n")
