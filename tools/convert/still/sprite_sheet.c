#include "tools/convert/still/sprite_sheet.h"

#include "tools/base/path.h"
#include "tools/base/string_map.h"

#include <math.h>

enum { SIZES_SUGGESTED = 3 };

bool sprite_sheet_is_wanted(const char *source, const PictureSettings *settings)
{
    const TileSettings *tiles = &settings->tiles;
    return tiles->size.x > 0 || tiles->gap > 0 || tiles->margin > 0 || tiles->names.count > 0 ||
           tiles->tag || tiles->only || path_has_extension(source, ".json");
}

static Path description_of(const char *source)
{
    return path_join(path_folder(source).text, path_format("%s.json", path_stem(source).text).text);
}

/* Returns a new JSON value, or NULL. */
static json_t *read_description(const Job *job, const char *path, cfa_error *error)
{
    Buffer text = {0};
    json_t *description = NULL;
    if (job_read_text(job, path, &text, error)) {
        description = json_loads(buffer_text(&text), 0, NULL);
        error_set(error, CFA_ERROR_DATA,
                  "%s is not a sprite sheet's JSON, as Aseprite and TexturePacker write it", path);
    }
    buffer_free(&text);
    if (*sprite_list_picture(description))
        return description;
    json_decref(description);
    return NULL;
}

/* The tools may write a path from the artist's computer, so only its last part is used. */
static Path picture_of(const char *path, const json_t *description)
{
    return path_join(path_folder(path).text,
                     path_basename(path_with_slashes(sprite_list_picture(description)).text));
}

bool sprite_sheet_is_described(const Job *job, const char *picture)
{
    cfa_error ignored;
    Path path = description_of(picture);
    json_t *description =
        disk_stat(path.text).kind == DISK_FILE ? read_description(job, path.text, &ignored) : NULL;
    bool is_described =
        description && path_same_file(picture_of(path.text, description).text, picture);
    json_decref(description);
    return is_described;
}

static bool check_are_inside(const SpriteSheet *sheet, const char *path, cfa_error *error)
{
    for (size_t i = 0; i < sheet->sprites.count; i++) {
        const Sprite *sprite = &sheet->sprites.items[i];
        Rect area = sprite->area;
        if (sprite->is_rotated)
            area = (Rect){area.x, area.y, area.height, area.width};
        if (!rect_fits(area, sheet->picture.size.x, sheet->picture.size.y))
            return fail_data(error,
                             "%s: the frame \"%s\" lies outside the picture; export both again",
                             path, sprite->name);
    }
    return true;
}

static bool open_described(SpriteSheet *sheet, const Job *job, const char *source,
                           const PictureSettings *settings, cfa_error *error)
{
    bool is_description = path_has_extension(source, ".json");
    Path path = is_description ? path_format("%s", source) : description_of(source);
    if (!is_description && !path_exists(path.text))
        return fail_argument(
            error, "there is no %s to say where the sprites of %s are; give their size with %s",
            path.text, input_name(source), OPTION("tiles"));
    json_t *description = read_description(job, path.text, error);
    if (!description)
        return false;
    Path picture = is_description ? picture_of(path.text, description) : path_format("%s", source);
    bool ok = sprite_list_read(description, settings->tiles.tag, &sheet->sprites, error) ||
              fail_in(error, "%s", path.text);
    json_decref(description);
    return ok && picture_load_whole(job, picture.text, settings, &sheet->picture, error) &&
           check_are_inside(sheet, path.text, error);
}

/* Returns how many tiles fill that length exactly, or 0. */
static int count_tiles(int length, int tile, const TileSettings *tiles)
{
    int room = length - 2 * tiles->margin + tiles->gap, step = tile + tiles->gap;
    return room >= step && room % step == 0 ? room / step : 0;
}

/* The lengths that do divide it, nearest first. */
static Text suggest_lengths(int length, int tile, const TileSettings *tiles)
{
    Text list = {""};
    int found = 0;
    for (int distance = 0; distance <= MAX_OF(length, tile) && found < SIZES_SUGGESTED;
         distance++) {
        for (int other = tile - distance; other <= tile + distance;
             other += MAX_OF(2 * distance, 1)) {
            if (other < 1 || count_tiles(length, other, tiles) == 0)
                continue;
            list = text_format("%s%s%d", list.text, found > 0 ? ", " : "", other);
            found++;
        }
    }
    return found > 0 ? list : text_format("none");
}

/* It is transparent, or has only the colour of the sheet's first pixel. */
static bool is_empty(const WholePicture *picture, Rect area)
{
    Frame frame = whole_picture_frame(picture);
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            const uint8_t *pixel =
                frame.pixels + y * frame.stride + (ptrdiff_t)x * (int)frame.layout;
            if (pixel[frame.layout - 1] != 0 && memcmp(pixel, frame.pixels, frame.layout) != 0)
                return false;
        }
    }
    return true;
}

static bool cut_grid(SpriteSheet *sheet, const TileSettings *tiles, cfa_error *error)
{
    Point size = sheet->picture.size, tile = tiles->size;
    int columns = count_tiles(size.x, tile.x, tiles), rows = count_tiles(size.y, tile.y, tiles);
    if (columns == 0 || rows == 0)
        return fail_argument(error,
                             "%dx%d does not divide into %s of %dx%d; the nearest widths that do "
                             "are %s, and heights %s. "
                             "If there is space between or around the tiles, give %s or %s",
                             size.x, size.y, OPTION("tiles"), tile.x, tile.y,
                             suggest_lengths(size.x, tile.x, tiles).text,
                             suggest_lengths(size.y, tile.y, tiles).text, OPTION("tile-gap"),
                             OPTION("tile-margin"));
    if ((int64_t)columns * rows > SPRITES_MAX)
        return fail_argument(error, "it is over the limit of %d tiles; give larger %s", SPRITES_MAX,
                             OPTION("tiles"));
    for (int i = 0; i < columns * rows; i++) {
        Sprite sprite = {.area = {tiles->margin + i % columns * (tile.x + tiles->gap),
                                  tiles->margin + i / columns * (tile.y + tiles->gap), tile.x,
                                  tile.y},
                         .size = tile};
        sprite_set_name(&sprite, text_format("%d", i).text);
        array_add(&sheet->sprites, sprite);
    }
    return array_check(&sheet->sprites, error);
}

static void list_names(const StringList *given, Buffer *names)
{
    for (size_t i = 0; i < given->count; i++) {
        for (const char *at = given->items[i] + strspn(given->items[i], ", "); *at;
             at += strspn(at, ", ")) {
            size_t length = strcspn(at, ",");
            while (at[length - 1] == ' ')
                length--;
            buffer_add(names, at, length);
            buffer_add_u8(names, 0);
            at += length;
        }
    }
}

/* An empty tile at the end is dropped, unless it has been given a name. */
static bool name_and_trim(SpriteSheet *sheet, const TileSettings *tiles, cfa_error *error)
{
    SpriteList *sprites = &sheet->sprites;
    Buffer names = {0};
    size_t count = 0;
    list_names(&tiles->names, &names);
    for (const char *name = NULL; (name = buffer_next_string(&names, name)) != NULL; count++)
        if (count < sprites->count)
            sprite_set_name(&sprites->items[count], name);
    buffer_free(&names);
    while (tiles->size.x > 0 && sprites->count > MAX_OF(count, 1U) &&
           is_empty(&sheet->picture, sprites->items[sprites->count - 1].area))
        sprites->count--;
    if (count == 0 || count == sprites->count)
        return true;
    return fail_argument(error, "it has %zu tiles, but %s has %zu", sprites->count,
                         OPTION("tile-names"), count);
}

static bool keep_only(SpriteList *sprites, const char *name, cfa_error *error)
{
    for (size_t i = 0; i < sprites->count; i++) {
        if (strcmp(sprites->items[i].name, name) == 0) {
            sprites->items[0] = sprites->items[i];
            sprites->count = 1;
            return true;
        }
    }
    return fail_argument(error, "it has no %s \"%.60s\"; the first is \"%s\", and the last \"%s\"",
                         OPTION("tile"), name, sprites->items[0].name,
                         sprites->items[sprites->count - 1].name);
}

bool sprite_sheet_open(SpriteSheet *sheet, const Job *job, const char *source,
                       const PictureSettings *settings, cfa_error *error)
{
    const TileSettings *tiles = &settings->tiles;
    bool is_grid = tiles->size.x > 0;
    if (is_grid && (tiles->tag || path_has_extension(source, ".json")))
        return fail_usage(error, "a sheet's JSON says where its frames are, so leave out %s",
                          OPTION("tiles"));
    if (is_grid ? !picture_load_whole(job, source, settings, &sheet->picture, error)
                : !open_described(sheet, job, source, settings, error))
        return false;
    bool ok = (!is_grid || cut_grid(sheet, tiles, error)) && name_and_trim(sheet, tiles, error) &&
              (!tiles->only || keep_only(&sheet->sprites, tiles->only, error));
    return ok || fail_in(error, "%s", input_name(source));
}

bool sprite_sheet_make_names_unique(SpriteSheet *sheet, const char *source, cfa_error *error)
{
    StringMap areas = {0};
    size_t kept = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < sheet->sprites.count; i++) {
        Sprite sprite = sheet->sprites.items[i];
        Rect earlier;
        if (!string_map_get(&areas, sprite.name, &earlier, sizeof earlier)) {
            string_map_put(&areas, sprite.name, &sprite.area, sizeof sprite.area);
            sheet->sprites.items[kept++] = sprite;
        } else if (memcmp(&earlier, &sprite.area, sizeof earlier) != 0) {
            ok = fail_data(
                error, "%s: two of its pictures would be called \"%s\"; give them %s that differ",
                input_name(source), sprite.name, OPTION("tile-names"));
        }
    }
    sheet->sprites.count = kept;
    string_map_free(&areas);
    return ok;
}

bool sprite_sheet_cut(SpriteSheet *sheet, size_t position, Frame *frame, cfa_error *error)
{
    const Sprite *sprite = &sheet->sprites.items[position];
    const Frame whole = whole_picture_frame(&sheet->picture);
    const ptrdiff_t pixel_bytes = whole.layout, stride = sprite->size.x * pixel_bytes;
    buffer_truncate(&sheet->pixels, 0);
    uint8_t *pixels = buffer_extend(&sheet->pixels, (size_t)(stride * sprite->size.y));
    if (!pixels)
        return fail_memory(error);
    for (int y = 0; y < sprite->area.height; y++) {
        for (int x = 0; x < sprite->area.width; x++) {
            int column = sprite->area.x + (sprite->is_rotated ? sprite->area.height - 1 - y : x);
            int row = sprite->area.y + (sprite->is_rotated ? x : y);
            memcpy(pixels + (sprite->offset.y + y) * stride + (sprite->offset.x + x) * pixel_bytes,
                   whole.pixels + row * whole.stride + column * pixel_bytes, whole.layout);
        }
    }
    *frame = (Frame){{.width = sprite->size.x, .height = sprite->size.y, .is_keyed = true},
                     whole.layout,
                     pixels,
                     stride};
    return true;
}

void sprite_sheet_close(SpriteSheet *sheet)
{
    buffer_free(&sheet->picture.pixels);
    array_free(&sheet->sprites);
    buffer_free(&sheet->pixels);
}

typedef struct {
    FrameSource source;
    SpriteSheet sheet;
    double frame_us, time_us;
    size_t shown;
} SheetPlayer;

static bool player_next(FrameSource *source, FrameTime *time, cfa_error *error)
{
    SheetPlayer *player = (SheetPlayer *)source;
    (void)error;
    int duration_ms = player->sheet.sprites.items[player->shown].duration_ms;
    player->time_us += duration_ms > 0 ? duration_ms * 1000.0 : player->frame_us;
    player->shown++;
    *time = (FrameTime){llround(player->time_us), player->shown == player->sheet.sprites.count};
    return true;
}

static bool player_pixels(FrameSource *source, Frame *frame, cfa_error *error)
{
    SheetPlayer *player = (SheetPlayer *)source;
    return sprite_sheet_cut(&player->sheet, player->shown - 1, frame, error);
}

static void player_close(FrameSource *source)
{
    sprite_sheet_close(&((SheetPlayer *)source)->sheet);
    free(source);
}

FrameSource *sprite_sheet_play(const Job *job, const PictureSettings *settings, double frame_us,
                               cfa_error *error)
{
    SheetPlayer *player = calloc(1, sizeof *player);
    if (!player)
        return null_memory(error);
    player->source =
        (FrameSource){.next = player_next, .pixels = player_pixels, .close = player_close};
    player->frame_us = frame_us;
    if (sprite_sheet_open(&player->sheet, job, job->source, settings, error))
        return &player->source;
    player_close(&player->source);
    return NULL;
}
