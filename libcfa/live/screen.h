/* The inside of a cfa_screen, for the library and the project's own tools. */
#ifndef LIVE_SCREEN_H
#define LIVE_SCREEN_H

#include <cfa/cfa.h>

#include "formats/screen/scene.h"

struct cfa_screen {
    Scene scene;
};

#endif
