/* A card in the computer's own reader, as a module that has nothing but its card. */
#ifndef PORTS_READER_H
#define PORTS_READER_H

#include <cfa/cfa.h>

#define READER_PORT_PREFIX "reader:"

cfa_module *reader_open(const char *folder, const char *port, const cfa_options *options,
                        cfa_error *error);

#endif
