/* SHA-256, against NIST's examples and Python's hashlib. */
#include "tests/unit/rig.h"

#include "formats/support/digest.h"

#include <string.h>

static void assert_digest(Digest digest, const char *expected)
{
    Digest parsed = digest_from_text(expected);
    assert_string_equal(digest_to_text(&digest).text, expected);
    assert_true(digest_equal(&digest, &parsed));
}

static void the_published_examples(void **state)
{
    (void)state;
    assert_digest(text_digest("abc"),
                  "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    assert_digest(text_digest("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"),
                  "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
    Hasher million = hasher_start();
    for (int i = 0; i < 100000; i++)
        hasher_add(&million, (Span){(const uint8_t *)"aaaaaaaaaa", 10});
    assert_digest(hasher_finish(&million),
                  "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
}

static void every_length_of_padding(void **state)
{
    (void)state;
    uint8_t letters[200];
    memset(letters, 'a', sizeof letters);
    Hasher all = hasher_start();
    for (size_t size = 0; size < sizeof letters; size++) {
        Digest one = span_digest((Span){letters, size});
        hasher_add(&all, (Span){one.bytes, DIGEST_BYTES});
    }
    assert_digest(hasher_finish(&all),
                  "752c007f38611cfbf5fa42cb1cea3d8e086491c844d0cc4defd632cb81423506");
}

static void an_unknown_digest_equals_nothing(void **state)
{
    (void)state;
    Digest unknown = digest_from_text("ba7816bf");
    assert_false(digest_equal(&unknown, &unknown));
    assert_string_equal(digest_to_text(&unknown).text, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_published_examples),
        cmocka_unit_test(every_length_of_padding),
        cmocka_unit_test(an_unknown_digest_equals_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
