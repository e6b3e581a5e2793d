"""Cuts abidw's description of libcfa down to its exported functions and the types that they reach."""

import sys
import xml.etree.ElementTree as ET

corpus = ET.parse(sys.stdin).getroot()
units = corpus.findall("abi-instr")
types = {each.attrib["id"]: each for unit in units for each in unit if "id" in each.attrib}
functions = [each for unit in units for each in unit if "elf-symbol-id" in each.attrib]

reached: dict[str, ET.Element] = {}
waiting = list(functions)
while waiting:
    for part in waiting.pop().iter():
        for key in ("type-id", "naming-typedef-id"):
            name = part.get(key, "")
            if name in types and name not in reached:
                reached[name] = types[name]
                waiting.append(types[name])

for unit in units:
    corpus.remove(unit)
unit = ET.SubElement(corpus, "abi-instr", {"address-size": "64", "path": "libcfa", "language": "LANG_C11"})
unit.extend([*reached.values(), *sorted(functions, key=lambda function: function.attrib["name"])])
ET.indent(corpus, "")
# libabigail knows its files by their first characters, quotes included.
print(ET.tostring(corpus, encoding="unicode").replace('"', "'"))
