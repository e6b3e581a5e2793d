# cmake -DINPUT=FILE -DNAME=NAME -P Embed.cmake writes NAME.c, with the file as a C string.
file(READ ${INPUT} bytes HEX)
string(REGEX REPLACE "(..)" "0x\\1," bytes ${bytes})
file(WRITE ${NAME}.c "const unsigned char ${NAME}[] = {${bytes}0};\n")
