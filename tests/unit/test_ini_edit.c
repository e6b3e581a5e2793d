/* Editing manifests and layouts. */
#include "tools/text/ini_edit.h"
#include "tools/text/text_file.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const SectionName logo = {"image", "logo.bmp"}, title = {"font", "title.cff"};

static Buffer file_of(const char *text)
{
    Buffer file = {0};
    buffer_printf(&file, "%s", text);
    return file;
}

static bool set(Buffer *file, SectionName section, const char *key, const char *value)
{
    cfa_error error;
    StringList values = {0};
    if (value)
        string_list_add(&values, value);
    bool ok = ini_set(file, section, key, &values, &error);
    array_free(&values);
    return ok;
}

static void a_value_changes_and_the_rest_of_its_line_stays(void **state)
{
    (void)state;
    Buffer file = file_of("[image logo.bmp]\r\n  Gamma:  1.2  ; why\r\n\r\n; end");
    assert_true(set(&file, logo, "gamma", "2"));
    assert_true(set(&file, logo, "source", "a ; b.png"));
    assert_string_equal(
        buffer_text(&file),
        "[image logo.bmp]\r\n  Gamma:  2  ; why\r\n  source:  \"a ; b.png\"\r\n\r\n; end");
    assert_true(set(&file, logo, "gamma", NULL));
    assert_string_equal(buffer_text(&file),
                        "[image logo.bmp]\r\n  ; why\r\n  source:  \"a ; b.png\"\r\n\r\n; end");
    buffer_free(&file);
}

static void text_that_cannot_be_stored_is_refused(void **state)
{
    (void)state;
    const char *text = "; caf\xE9\n[image logo.bmp]\n";
    Buffer file = file_of(text);
    assert_false(set(&file, logo, "source", "a\n[file b]"));
    assert_false(set(&file, logo, "source", "a\rb"));
    assert_false(set(&file, logo, "a = 1\nb", "c"));
    assert_false(set(&file, logo, "source", "Ж"));
    assert_string_equal(buffer_text(&file), text);
    assert_true(set(&file, logo, "source", "€"));
    assert_string_equal(buffer_text(&file), "; caf\xE9\n[image logo.bmp]\nsource = \x80\n");
    buffer_free(&file);
}

static void utf16_gets_surrogates_in_its_own_order(void **state)
{
    (void)state;
    static const char before[] = "\xFE\xFF\0[\0a\0]\0\r",
                      after[] = "\0k\0 \0=\0 \xD8\x3D\xDE\x00\0\r";
    Buffer file = {0};
    buffer_add(&file, before, sizeof before - 1);
    assert_true(set(&file, (SectionName){"a", ""}, "k", "😀"));
    assert_int_equal(file.size, sizeof before + sizeof after - 2);
    assert_memory_equal(file.data + sizeof before - 1, after, sizeof after - 1);
    buffer_free(&file);
}

static void sections_are_added_copied_swapped_renamed_and_removed(void **state)
{
    (void)state;
    cfa_error error;
    Buffer file = file_of("; top\n\n; ours\n[image logo.bmp] ; big\nsource = a.png");
    assert_true(ini_add_section(&file, title, &error));
    assert_false(ini_add_section(&file, title, &error));
    assert_true(ini_add_section(&file, (SectionName){"project", ""}, &error));
    assert_true(ini_swap_sections(&file, title, logo, &error));
    assert_true(ini_copy_section(&file, logo, "copy.bmp", &error));
    assert_true(ini_rename_section(&file, logo, "new.bmp", &error));
    assert_true(ini_remove_section(&file, title, &error));
    assert_string_equal(buffer_text(&file),
                        "; top\n\n[project]\n\n; ours\n[image new.bmp] ; big\nsource = "
                        "a.png\n\n[image copy.bmp] ; big\nsource = a.png");
    buffer_free(&file);
}

static size_t next_random(uint32_t *seed, size_t limit)
{
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 8) % limit;
}

static Buffer random_file(uint32_t *seed)
{
    static const TextEncoding encodings[] = {
        {1, false, false, 0}, {1, false, false, 3}, {1, false, true, 0},
        {2, false, false, 2}, {2, true, false, 2},  {2, false, false, 0},
        {2, true, false, 0},  {4, false, false, 4}, {4, true, false, 4}};
    static const char *const lines[] = {"; Café Zürich à côté",    "[image logo.bmp]",
                                        "\tsource=old.png ; note", "",
                                        "[font title.cff]",        "size : 12"};
    static const char *const ends[] = {"\n", "\r\n", "\r"};
    TextEncoding encoding = encodings[next_random(seed, COUNT_OF(encodings))];
    size_t end = next_random(seed, COUNT_OF(ends) + 1);
    Buffer text = file_of(encoding.mark_bytes ? "\xEF\xBB\xBF" : ""), file = {0};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        bool has_end = i + 1 < COUNT_OF(lines) || next_random(seed, 2);
        const char *chosen = ends[end < COUNT_OF(ends) ? end : next_random(seed, 2)];
        buffer_printf(&text, "%s%s", lines[i], has_end ? chosen : "");
    }
    cfa_error error;
    assert_true(text_encode(buffer_text(&text), encoding, &file, &error));
    buffer_free(&text);
    return file;
}

static void assert_value(const Buffer *file, SectionName name, const char *key, const char *value)
{
    cfa_error error;
    Manifest manifest = {0};
    assert_true(manifest_parse(&manifest, buffer_span(file), &error));
    assert_int_equal(manifest.mistakes.count, 0);
    const Entry *entry = section_find(&manifest, ini_find_section(&manifest, name), key);
    assert_non_null(entry);
    assert_string_equal(entry->value, value);
    manifest_free(&manifest);
}

static void any_value_reads_back_and_the_opposite_edit_restores_the_bytes(void **state)
{
    static const char *const pieces[] = {"a", "é", " ", " ; ", " # ", "#", "\"",       "'",
                                         "=", "[", "]", "\\",  "\t",  "€", "\xC2\xA0", "”"};
    (void)state;
    uint32_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        Buffer original = random_file(&seed), file = {0}, value = {0};
        buffer_add(&file, original.data, original.size);
        for (size_t count = next_random(&seed, 6); count > 0; count--)
            buffer_printf(&value, "%s", pieces[next_random(&seed, COUNT_OF(pieces))]);

        assert_true(set(&file, logo, "source", buffer_text(&value)));
        assert_true(set(&file, logo, "extra", buffer_text(&value)));
        assert_true(set(&file, title, "size", buffer_text(&value)));
        assert_value(&file, logo, "source", buffer_text(&value));
        assert_value(&file, logo, "extra", buffer_text(&value));
        assert_value(&file, title, "size", buffer_text(&value));

        assert_true(set(&file, logo, "extra", NULL));
        assert_true(set(&file, logo, "source", "old.png"));
        assert_true(set(&file, title, "size", "12"));
        assert_int_equal(file.size, original.size);
        assert_memory_equal(file.data, original.data, file.size);
        buffer_free(&original);
        buffer_free(&file);
        buffer_free(&value);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_value_changes_and_the_rest_of_its_line_stays),
        cmocka_unit_test(text_that_cannot_be_stored_is_refused),
        cmocka_unit_test(utf16_gets_surrogates_in_its_own_order),
        cmocka_unit_test(sections_are_added_copied_swapped_renamed_and_removed),
        cmocka_unit_test(any_value_reads_back_and_the_opposite_edit_restores_the_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
