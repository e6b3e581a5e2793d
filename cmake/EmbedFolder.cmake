# cmake -DFOLDER=FOLDER -DNAME=NAME -P EmbedFolder.cmake writes NAME.c, with the folder's files as an array
# of EmbeddedFile (tools/base/embedded.h).
file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*)
list(FILTER names EXCLUDE REGEX "(^|/)\\.")
set(source "#include \"tools/base/embedded.h\"\n")
foreach(name ${names})
  file(READ ${FOLDER}/${name} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  string(MAKE_C_IDENTIFIER file_${name} array)
  string(APPEND source "static const uint8_t ${array}[] = {${bytes}0};\n")
  string(APPEND rows "{\"${name}\", {${array}, sizeof ${array} - 1}},\n")
endforeach()
file(WRITE ${NAME}.c "${source}const EmbeddedFile ${NAME}[] = {\n${rows}{0}};\n")
