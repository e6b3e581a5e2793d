/* How every part of cfa reports a failure. Programs include <cfa/cfa.h>, which includes this. */
#ifndef CFA_ERROR_H
#define CFA_ERROR_H

/* Later releases may add statuses: treat one that you do not know as a failure. */
typedef enum cfa_status {
    CFA_OK = 0,
    CFA_ERROR_ARGUMENT = 1,    /* the caller asked for something impossible */
    CFA_ERROR_DATA = 2,        /* a file is damaged, too large, or of the wrong kind */
    CFA_ERROR_SYSTEM = 3,      /* the host refused: a file, memory */
    CFA_ERROR_PORT = 4,        /* the port is absent, busy, forbidden or unplugged */
    CFA_ERROR_TIMEOUT = 5,     /* the module does not answer */
    CFA_ERROR_MODULE = 6,      /* the module refused; see module_code */
    CFA_ERROR_UNSUPPORTED = 7, /* this model cannot do that */
    CFA_ERROR_VERIFY = 8,      /* what was read back differs from what was written */
    CFA_ERROR_CANCELLED = 9
} cfa_status;

typedef struct cfa_error {
    cfa_status status;
    int module_code;    /* the CFA835's error code with CFA_ERROR_MODULE, otherwise 0 */
    char message[1016]; /* what failed, where, and what to do about it */
} cfa_error;

#endif
