/* The links between a project's screens, such as on-right = NAME. */
#ifndef PROJECT_LINKS_H
#define PROJECT_LINKS_H

#include "tools/convert/screen/layout.h"
#include "tools/project/model.h"

/* NULL if the target is no screen, or its layout cannot be read. End with layout_close(). */
Layout *target_open_layout(const Target *target);

/* Whether a link with this value leads to the target, as it would in cfa run. */
bool link_leads_to(const char *value, const Target *target);

/* Sends advice for each link that cfa run would refuse. */
void links_check(const Project *project, DiagnosticSink sink);

#endif
