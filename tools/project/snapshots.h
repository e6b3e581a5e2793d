/* A manifest's [snapshot] sections. */
#ifndef PROJECT_SNAPSHOTS_H
#define PROJECT_SNAPSHOTS_H

#include "tools/project/model.h"

#define SNAPSHOT_KIND "snapshot"

/* Call it once the project has its targets. Mistakes are listed in project->manifest. */
void project_add_snapshots(Project *project);

extern const OptionTable snapshot_option_table;

#endif
