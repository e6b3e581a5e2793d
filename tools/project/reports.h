/* What a build writes besides its assets. */
#ifndef PROJECT_REPORTS_H
#define PROJECT_REPORTS_H

#include "tools/base/json.h"
#include "tools/project/build_state.h"

/* Writes the preview page, and whichever of header, depfile and report were asked for. */
bool build_write_reports(const Build *build, cfa_error *error);
/* Tells build->guard of those files. */
bool build_declare_reports(const Build *build, cfa_error *error);

/* Opens the assets in the build's folder. */
AssetOpener build_assets(const Build *build);

/* The new JSON object that --report writes. docs/scripting.md lists its fields. */
json_t *build_report(const Build *build);

#endif
