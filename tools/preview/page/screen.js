"use strict";

/* A .screen, drawn as formats/screen draws it. A test holds the two together, pixel for pixel. */

/**
 * @typedef {Record<string, number>} Row
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {{layout: Row, name: string, value: string, items: string[], samples: number[], playedMs: number}} Field
 * @typedef {{marks: Row[], advance: number}} Line
 */

const KINDS = ["text", "bar", "graph", "image", "video", "list"];
const TABLES = {
  fields: "kind name value x y width height colour fill style min max font align baseline lines " +
    "phrases phrasesCount items itemsCount pictures picturesCount",
  fonts: "characters charactersCount pairs pairsCount lineHeight",
  characters: "code glyph advance isLookalike",
  pairs: "first second kerning",
  glyphs: "left top width height coverage",
  phrases: "original lines linesCount",
  lines: "marks marksCount advance",
  marks: "glyph x y",
  pictures: "name endMs shades alpha",
  items: "text",
};
const AT_SHADE_MAP = 1;
const AT_BACKGROUND = 33;
const LIST_INSET = 2;
const ELLIPSIS = 0x2026;
const SPACE = 32;
const NEWLINE = 10;

/**
 * NaN for what is no number.
 * @param {string} text
 */
function parseNumber(text) {
  const number = /^[ \t]*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?[ \t]*$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

/** @param {number} value @param {number} min @param {number} max @param {number} length */
const scaleNumber = (value, min, max, length) => Math.min(Math.max(Math.round((length * (value - min)) / (max - min)), 0), length);

/** @param {string} text @param {number} lines */
function codesOf(text, lines) {
  const visible = text.replace(/[\r\p{Default_Ignorable_Code_Point}]/gu, "").replace(lines === 1 ? /[\t\n]/g : /\t/g, " ");
  return [...visible].map((character) => character.codePointAt(0) ?? 0);
}

/**
 * The rule of lines.c. A piece that was cut short ends in the ellipsis.
 * @param {number[]} codes @param {number} lines @param {(piece: number[]) => boolean} fits
 */
function breakLines(codes, lines, fits) {
  const pieces = [];
  for (let at = 0; at < codes.length && pieces.length < lines; ) {
    const stop = codes.indexOf(NEWLINE, at);
    let piece = codes.slice(at, stop < 0 ? undefined : stop);
    const isLast = pieces.length + 1 === lines;
    if (fits(piece) && !(isLast && at + piece.length + 1 < codes.length)) {
      at += piece.length;
    } else {
      /** @type {number[]} */
      const ending = isLast ? [ELLIPSIS] : [];
      let count = 0;
      for (let tooLong = piece.length + 1; tooLong - count > 1; ) {
        const middle = (count + tooLong) >> 1;
        if (fits([...piece.slice(0, middle), ...ending])) count = middle;
        else tooLong = middle;
      }
      const space = piece.lastIndexOf(SPACE, count);
      if (!isLast) count = space > 0 ? space : Math.max(count, 1);
      for (at += count; codes[at] === SPACE; ) at++;
      while (count > 0 && piece[count - 1] === SPACE) count--;
      piece = [...piece.slice(0, count), ...ending];
    }
    if (codes[at] === NEWLINE) at++;
    pieces.push(piece);
  }
  return pieces;
}

class Scene {
  /** @param {string} base64 */
  static async load(base64) {
    const file = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
    const inflater = new (/** @type {any} */ (window).DecompressionStream)("deflate");
    const deflated = /** @type {any} */ (new Blob([file.subarray(14, -4)]).stream());
    return new Scene(await new Response(deflated.pipeThrough(inflater)).arrayBuffer());
  }

  /** @param {ArrayBuffer} body */
  constructor(body) {
    let at = 0;
    const nextTable = () => {
      const size = new DataView(body).getUint32(at, true);
      at += 4 + size;
      return body.slice(at - size, at);
    };
    /** @type {Record<string, Row[]>} */
    this.tables = {};
    for (const [table, names] of Object.entries(TABLES)) {
      const columns = names.split(" ");
      const view = new DataView(nextTable());
      this.tables[table] = Array.from({ length: view.byteLength / 4 / columns.length }, (_, row) =>
        Object.fromEntries(columns.map((name, i) => [name, view.getInt32(4 * (row * columns.length + i), true)])));
    }
    this.strings = new Uint8Array(nextTable());
    this.pixels = new Uint8Array(nextTable());
    this.shades = new Uint8Array(WIDTH * HEIGHT);
    this.fonts = this.tables.fonts.map((font) => ({
      lineHeight: font.lineHeight,
      characters: new Map(this.rows(font, "characters").map((row) => [row.code, row])),
      kernings: new Map(this.rows(font, "pairs").map((row) => [`${row.first} ${row.second}`, row.kerning])),
    }));
    /** @type {Field[]} */
    this.fields = this.tables.fields.map((layout) => ({
      layout,
      name: this.string(layout.name),
      value: "",
      items: this.rows(layout, "items").map((item) => this.string(item.text)),
      samples: [],
      playedMs: 0,
    }));
    for (const field of this.fields) this.set(field, this.string(field.layout.value));
  }

  /**
   * The rows of `table` that belong to `owner`.
   * @param {Row} owner @param {string} table
   */
  rows(owner, table) {
    return this.tables[table].slice(owner[table], owner[table] + owner[`${table}Count`]);
  }

  /** @param {number} place */
  string(place) {
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.strings.subarray(place, this.strings.indexOf(0, place)));
  }

  /**
   * The controls offer only values that the field takes.
   * @param {Field} field @param {string} value
   */
  set(field, value) {
    field.value = value.normalize("NFC");
    if (KINDS[field.layout.kind] !== "graph") return;
    field.samples = value ? [...field.samples, parseNumber(value)].slice(-field.layout.width) : [];
  }

  /** @param {Box} box @param {(shade: number, x: number, y: number) => number} change */
  paint(box, change) {
    for (let y = 0; y < box.height; y++) {
      for (let x = 0; x < box.width; x++) {
        const at = (box.y + y) * WIDTH + box.x + x;
        this.shades[at] = change(this.shades[at], x, y);
      }
    }
  }

  /** @param {number} below @param {number} above @param {number} alpha */
  static blend(below, above, alpha) {
    return Math.floor((below * (255 - alpha) + above * alpha + 127) / 255);
  }

  /** @param {Field} field @param {string} text */
  findPhrase(field, text) {
    return this.rows(field.layout, "phrases").find((phrase) => this.string(phrase.original) === text);
  }

  /** @param {Field} field @param {number[]} codes @returns {Line} */
  setLine(field, codes) {
    const { characters, kernings } = this.fonts[field.layout.font];
    let advance = 0;
    let before = 0;
    const marks = codes.map((code) => {
      const character = /** @type {Row} */ (characters.get(code) ?? characters.get(0));
      const x = advance + (kernings.get(`${before} ${character.code}`) ?? 0);
      advance = x + character.advance;
      before = character.code;
      return { glyph: character.glyph, x, y: 0 };
    });
    return { marks, advance };
  }

  /** @param {Line} line */
  extent({ marks, advance }) {
    const lefts = marks.map((mark) => mark.x + this.tables.glyphs[mark.glyph].left);
    const left = Math.min(0, ...lefts);
    return { left, width: Math.max(advance, ...marks.map((mark, i) => lefts[i] + this.tables.glyphs[mark.glyph].width)) - left };
  }

  /** @param {Field} field @param {string} text @param {number} width @param {number} most @returns {Line[]} */
  linesOf(field, text, width, most) {
    const phrase = this.findPhrase(field, text);
    if (phrase) return this.rows(phrase, "lines").map((line) => ({ marks: this.rows(line, "marks"), advance: line.advance }));
    const pieces = breakLines(codesOf(text, most), most, (piece) => this.extent(this.setLine(field, piece)).width <= width);
    return pieces.map((piece) => this.setLine(field, piece));
  }

  /** @param {Row} glyph @param {number} x @param {number} y @param {Box} area @param {number} colour */
  drawGlyph(glyph, x, y, area, colour) {
    const left = Math.max(-x, 0);
    const top = Math.max(-y, 0);
    const width = Math.min(glyph.width, area.width - x) - left;
    const height = Math.min(glyph.height, area.height - y) - top;
    this.paint({ x: area.x + x + left, y: area.y + y + top, width, height }, (shade, column, row) =>
      Scene.blend(shade, colour, this.pixels[glyph.coverage + (top + row) * glyph.width + left + column]));
  }

  /** @param {Field} field @param {Box} area */
  drawText(field, area, text = field.value, most = field.layout.lines) {
    const { align, baseline, colour, font } = field.layout;
    const step = this.fonts[font].lineHeight;
    const lines = this.linesOf(field, text, area.width, most);
    const first = baseline - (((lines.length - 1) * step * Math.floor(align / 3)) >> 1);
    lines.forEach((line, i) => {
      const { left, width } = this.extent(line);
      const start = ((Math.max(area.width - width, 0) * (align % 3)) >> 1) - left;
      for (const mark of line.marks) {
        const glyph = this.tables.glyphs[mark.glyph];
        this.drawGlyph(glyph, start + mark.x + glyph.left, first + i * step - mark.y - glyph.top, area, colour);
      }
    });
  }

  /**
   * NaN where a graph fits its samples.
   * @param {Field} field
   */
  limits({ layout }) {
    return [layout.min, layout.max].map((place) => parseNumber(this.string(place)));
  }

  /** @param {Field} field @param {Box} box */
  drawBar(field, box) {
    const direction = ["right", "left", "up", "down"][field.layout.style];
    const side = direction === "up" || direction === "down" ? "height" : "width";
    const [min, max] = this.limits(field);
    const filled = { ...box, [side]: scaleNumber(parseNumber(field.value), min, max, box[side]) };
    if (direction === "left") filled.x += box.width - filled.width;
    if (direction === "up") filled.y += box.height - filled.height;
    this.paint(filled, () => field.layout.colour);
  }

  /** @param {Field} field */
  graphScale(field) {
    const given = this.limits(field);
    const [hasMin, hasMax] = given.map((limit) => !Number.isNaN(limit));
    const min = hasMin ? given[0] : Math.min(...field.samples);
    const max = hasMax ? given[1] : Math.max(...field.samples);
    if (max > min || (hasMin && hasMax)) return [min, max];
    return hasMin ? [min, min + 1] : [max - 1, hasMax ? max : max + 1];
  }

  /** @param {Field} field @param {Box} box */
  drawGraph(field, box) {
    const [min, max] = this.graphScale(field);
    const levels = field.samples.map((sample) => scaleNumber(sample, min, max, box.height - 1));
    levels.forEach((level, i) => {
      const before = levels[Math.max(i - 1, 0)];
      const [top, bottom] = field.layout.style === 1 ? [level, 0] : [Math.max(level, before - 1), Math.min(level, before + 1)];
      const x = box.x + box.width - levels.length + i;
      this.paint({ x, y: box.y + box.height - 1 - top, width: 1, height: top - bottom + 1 }, () => field.layout.colour);
    });
  }

  /** @param {Field} field @param {Box} box */
  drawPicture(field, box) {
    const pictures = this.rows(field.layout, "pictures");
    const picture = KINDS[field.layout.kind] === "video"
      ? pictures.find((frame) => frame.endMs > field.playedMs % pictures[pictures.length - 1].endMs)
      : pictures.find((each) => this.string(each.name) === field.value);
    if (!picture) return;
    this.paint(box, (shade, x, y) => {
      const at = y * box.width + x;
      return Scene.blend(shade, this.pixels[picture.shades + at], picture.alpha < 0 ? 255 : this.pixels[picture.alpha + at]);
    });
  }

  /** @param {Field} field @param {Box} box */
  drawList(field, box) {
    const rows = field.layout.lines;
    const height = Math.floor(box.height / rows);
    const selected = Math.min(parseNumber(field.value), field.items.length - 1);
    const top = Math.max(Math.min(selected - ((rows - 1) >> 1), field.items.length - rows), 0);
    field.items.slice(top, top + rows).forEach((item, i) => {
      const y = box.y + i * height;
      this.drawText(field, { x: box.x + LIST_INSET, y, width: box.width - 2 * LIST_INSET, height }, item, 1);
      if (top + i === selected) this.paint({ ...box, y, height }, (shade) => 31 - shade);
    });
  }

  /** @returns {Picture} */
  draw() {
    const drawers = [this.drawText, this.drawBar, this.drawGraph, this.drawPicture, this.drawPicture, this.drawList];
    this.shades.set(this.pixels.subarray(AT_BACKGROUND, AT_BACKGROUND + WIDTH * HEIGHT));
    for (const field of this.fields.filter((each) => each.value)) {
      const { x, y, width, height, fill, kind } = field.layout;
      if (fill >= 0) this.paint({ x, y, width, height }, () => fill);
      drawers[kind].call(this, field, { x, y, width, height });
    }
    return { width: WIDTH, height: HEIGHT, ink: this.shades.map((shade) => this.pixels[AT_SHADE_MAP + shade] << 3) };
  }

  /**
   * What something else stands in for.
   * @param {Field} field
   */
  missingFrom(field) {
    const { characters } = this.fonts[field.layout.font];
    const codes = this.findPhrase(field, field.value) ? [] : codesOf(field.value, 1);
    return [...new Set(codes)].filter((code) => characters.get(code)?.isLookalike ?? true).map((code) => String.fromCodePoint(code));
  }
}
