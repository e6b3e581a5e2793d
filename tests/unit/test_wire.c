/* Packets and RLE, against literal bytes and brute force. */
#include "tests/unit/rig.h"

#include "formats/draw/rle.h"

#include <string.h>

static void packets_match_the_datasheets_vectors(void **state)
{
    uint8_t wire[PACKET_WIRE_MAX];
    Packet text = {.type = 7};
    (void)state;
    packet_add(&text, "This is a test. ", 16);
    assert_int_equal(packet_encode(&text, wire), 20);
    assert_memory_equal(wire, "\x07\x10This is a test. \xFA\x93", 20);
    assert_int_equal(packet_decode((Span){(const uint8_t *)"\x80\x01\x05\x55\x84", 5}, &text),
                     PACKET_WHOLE);
    assert_int_equal(packet_decode((Span){(const uint8_t *)"\x80\x01\x05\x84\x55", 5}, &text),
                     PACKET_DAMAGED);
    assert_int_equal(packet_crc((const uint8_t *)"123456789", 9), 0x906E); /* X-25's check value */
}

static void deliver(Inbox *inbox, const char *bytes, size_t size)
{
    memcpy(inbox->bytes + inbox->size, bytes, size);
    inbox->size += size;
}

static void noise_does_not_hide_a_packet(void **state)
{
    Inbox inbox = {0};
    Packet packet;
    (void)state;
    deliver(&inbox, "AT\r\x80\x01", 5);
    assert_false(inbox_take(&inbox, 0x67, &packet));
    deliver(&inbox, "\x05\x55\x84", 3);
    assert_true(inbox_take(&inbox, 0x67, &packet));
    assert_int_equal(packet.data[0], 5);
}

static void a_files_contents_are_not_taken_for_a_packet(void **state)
{
    Inbox inbox = {0};
    Packet packet;
    (void)state;
    deliver(&inbox, "\x67\x20\x02\x80\x01\x05\x55\x84", 8);
    assert_false(inbox_take(&inbox, 0x67, &packet));
}

static void rle_writes_the_expected_bytes(void **state)
{
    uint8_t pixels[261] = {8, 8, 3};
    Buffer stream = {0};
    (void)state;
    memset(pixels + 3, 0xF8, 258);
    rle_encode(pixels, 260, &stream);
    assert_int_equal(stream.size, 10);
    assert_memory_equal(stream.data, "\x08\x08\x03\x01\x03\x03\xFF\xF8\xF8\xF8", 10);
    buffer_free(&stream);
}

/* Tries every code at every position. */
static size_t shortest_by_search(const uint8_t *pixels, size_t count)
{
    size_t best[1201] = {0};
    for (size_t at = count; at-- > 0;) {
        best[at] = pixels[at] == RLE_MARKER ? SIZE_MAX : 1 + best[at + 1];
        for (size_t run = 1; run <= 255 && at + run <= count && pixels[at + run - 1] == pixels[at];
             run++)
            best[at] = MIN_OF(best[at], 3 + best[at + run]);
    }
    return best[0];
}

static void rle_round_trips_and_is_minimal(void **state)
{
    static const unsigned longest_runs[] = {2, 5, 40, 520};
    (void)state;
    for (uint32_t trial = 0; trial < 600; trial++) {
        uint32_t seed = trial;
        uint8_t pixels[1200], decoded[1200];
        size_t count = 1 + random_below(&seed, sizeof pixels);
        for (size_t at = 0, run; at < count; at += run) {
            run = 1 + random_below(&seed, longest_runs[trial % 4]);
            memset(pixels + at, (int)random_below(&seed, 5), MIN_OF(run, count - at));
        }
        Buffer stream = {0};
        cfa_error error;
        rle_encode(pixels, count, &stream);
        Span rest = buffer_span(&stream), cut = {stream.data, stream.size - 1};
        assert_int_equal(stream.size, shortest_by_search(pixels, count));
        assert_int_equal(stream.size, rle_size(pixels, count));
        assert_true(rle_decode(&rest, decoded, count, &error) && rest.size == 0);
        assert_memory_equal(decoded, pixels, count);
        assert_false(rle_decode(&cut, decoded, count, &error));
        buffer_free(&stream);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(packets_match_the_datasheets_vectors),
        cmocka_unit_test(noise_does_not_hide_a_packet),
        cmocka_unit_test(a_files_contents_are_not_taken_for_a_packet),
        cmocka_unit_test(rle_writes_the_expected_bytes),
        cmocka_unit_test(rle_round_trips_and_is_minimal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
