/* From a section's keys to its converter's settings, through the option tables. */
#ifndef PROJECT_RECIPE_H
#define PROJECT_RECIPE_H

#include "tools/project/model.h"

/* Every kind of section but [project], ending with NULL. The last copies a file to the card. */
extern const Converter *const converters[];
extern const Converter file_converter;

/* The keys that only [project] has, and the key that names a section's source. */
extern const OptionTable project_option_table, source_option_table;

/* Lists a mistake unless some kind of section can take this entry of [project] as a default. */
void recipe_check_default(Project *project, const Entry *entry);

/* False if the section's kind is unknown. Mistakes are listed in project->manifest. */
bool recipe_make(Project *project, const Section *section, Recipe *recipe);

#endif
