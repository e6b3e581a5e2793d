/* A section's keys, through option tables. Manifests and layouts are read alike. */
#ifndef TEXT_KEYS_H
#define TEXT_KEYS_H

#include "tools/base/options.h"
#include "tools/base/suggest.h"
#include "tools/text/manifest.h"

/* What one kind of section takes. */
typedef struct {
    const char *kind;
    const OptionGroup *options;
    size_t settings_size;
    unsigned excluded; /* options with any of these flags are no keys here */
} KeySet;

/* Steps through the keys; start `position` at 0. `settings` may be NULL. */
bool keys_next(const KeySet *keys, void *settings, size_t *position, Setting *setting);

/* A path from the folder of the file that has this line. `value` itself if it names an installed
 * font. */
const char *manifest_resolve(Manifest *manifest, int line, const char *value, bool may_be_family);

typedef enum { KEY_UNKNOWN, KEY_REFUSED, KEY_TAKEN } KeyVerdict;

/* Asks whether a default would do for this kind. KEY_REFUSED comes with the reason. */
KeyVerdict keys_try(Manifest *manifest, const KeySet *keys, const Entry *entry, cfa_error *error);

/* Stores the entry in `settings`, or lists its mistake in the manifest. `also` is one more key to
 * suggest, or NULL. */
void keys_apply(Manifest *manifest, const KeySet *keys, const Section *section, const Entry *entry,
                const char *also, void *settings);

/* Offers every key as a candidate for "did you mean". */
void keys_suggest(const KeySet *keys, Suggestion *suggestion);

#endif
