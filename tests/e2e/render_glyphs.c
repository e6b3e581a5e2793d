/* render_glyphs FONT PIXELS mono|grey CODE...: FreeType's own rendering, a line a glyph. */
#include <ft2build.h>
#include FT_FREETYPE_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_glyph(FT_GlyphSlot slot)
{
    const FT_Bitmap *bitmap = &slot->bitmap;
    printf("%d %d %ld %u", slot->bitmap_left, slot->bitmap_top, (slot->advance.x + 32) / 64,
           bitmap->width);
    for (unsigned y = 0; y < bitmap->rows; y++) {
        const unsigned char *row = bitmap->buffer + (long)y * bitmap->pitch;
        for (unsigned x = 0; x < bitmap->width; x++)
            printf(" %d", bitmap->pixel_mode == FT_PIXEL_MODE_MONO
                              ? (row[x / 8] >> (7 - x % 8) & 1) * 255
                              : row[x]);
    }
    printf("\n");
}

int main(int count, char **words)
{
    FT_Library library;
    FT_Face face;
    if (count < 4 || FT_Init_FreeType(&library) || FT_New_Face(library, words[1], 0, &face) ||
        FT_Set_Pixel_Sizes(face, 0, (FT_UInt)strtoul(words[2], NULL, 10)))
        return 1;
    FT_Int32 flags = FT_LOAD_RENDER | (strcmp(words[3], "mono") == 0 ? FT_LOAD_TARGET_MONO : 0);
    for (int i = 4; i < count && FT_Load_Char(face, strtoul(words[i], NULL, 10), flags) == 0; i++)
        print_glyph(face->glyph);
    return FT_Done_FreeType(library);
}
