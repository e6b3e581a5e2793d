/* A card's index, without its checksum. */
#include "formats/files/card_index.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer file = sealed(data, size);
    CardIndex index = {0};
    cfa_error error;
    require(card_index_read(buffer_span(&file), &index, &error) || card_index_count(&index) == 0);
    for (size_t i = 0; i < card_index_count(&index); i++) {
        const IndexEntry *entry = card_index_at(&index, i);
        require(card_name_check(entry->name, &error) &&
                card_index_find(&index, entry->name) == entry);
    }
    card_index_free(&index);
    buffer_free(&file);
    return 0;
}
