// A stored drawing: painting it on a board, and finding its lines near a place.
// `view` is its table in the site file, which gives its crop, its hidden layers and how it lies on the site's grid.

import { cornersOf, minus, plus, times, turned } from "./geometry.js";

const INK = "#59636e";
const WORDS_PX = { least: 4, most: 300 };

export class Drawing {
  static async load(stored) {
    const response = await fetch(stored.lines);
    if (!response.ok || response.redirected) throw new Error(`${stored.title} could not be fetched.`);
    const sheet = await response.json();
    let picture = null;
    if (stored.picture) {
      picture = Object.assign(new Image(), { src: stored.picture });
      await picture.decode();
    }
    return new Drawing(stored, sheet, picture);
  }

  constructor(stored, sheet, picture) {
    Object.assign(this, { stored, sheet, picture, view: {} });
    this.box = [sheet.box.slice(0, 2), sheet.box.slice(2)];
    this.paths = new Map();
  }

  // Until it has a scale, it is shown about as large as a house.
  get metresPerUnit() {
    return this.view.metres_per_unit ?? 20 / Math.max(...minus(this.box[1], this.box[0]));
  }

  onSite(at) {
    return times(turned(minus(at, this.view.origin ?? [0, 0]), -(this.view.turn_degrees ?? 0)), this.metresPerUnit);
  }

  onDrawing(at) {
    return plus(this.view.origin ?? [0, 0], turned(times(at, 1 / this.metresPerUnit), this.view.turn_degrees ?? 0));
  }

  get corners() {
    return cornersOf(this.view.crop ?? this.box).map((at) => this.onSite(at));
  }

  get hiddenLayers() {
    return this.view.hidden_layers ?? this.sheet.layers.filter((layer) => layer.is_off).map((layer) => layer.name);
  }

  get shownLayers() {
    const hidden = new Set(this.hiddenLayers);
    return this.sheet.layers.filter((layer) => !hidden.has(layer.name));
  }

  // Each straight piece that passes within the square of `reach` round a place, on the site's grid.
  linesNear(place, reach) {
    const [x, y] = this.onDrawing(place);
    const [low, high] = this.view.crop ?? [[-Infinity, -Infinity], [Infinity, Infinity]];
    if (x < low[0] || x > high[0] || y < low[1] || y > high[1]) return [];
    const within = reach / this.metresPerUnit;
    const misses = (a, b, at) => Math.min(a, b) > at + within || Math.max(a, b) < at - within;
    const found = [];
    for (const layer of this.shownLayers) {
      for (const line of layer.lines) {
        for (let n = 0; n + 3 < line.length; n += 2) {
          if (misses(line[n], line[n + 2], x) || misses(line[n + 1], line[n + 3], y)) continue;
          found.push([this.onSite([line[n], line[n + 1]]), this.onSite([line[n + 2], line[n + 3]])]);
        }
      }
    }
    return found;
  }

  // A canvas keeps only seven digits, too few for the National Grid. So all is drawn from the drawing's own corner.
  paint(pen, board) {
    const corner = this.box[0];
    const span = Math.max(...minus(this.box[1], corner));
    const onScreen = (offset) => board.toScreen(this.onSite(plus(corner, times(offset, span))));
    const origin = onScreen([0, 0]);
    const [across, up] = [[1, 0], [0, 1]].map((offset) => times(minus(onScreen(offset), origin), 1 / span));
    const pxPerUnit = Math.hypot(...across);
    pen.save();
    pen.transform(...across, ...up, ...origin);
    if (this.view.crop) {
      pen.beginPath();
      pen.rect(...minus(this.view.crop[0], corner), ...minus(this.view.crop[1], this.view.crop[0]));
      pen.clip();
    }
    if (this.picture) this.paintPicture(pen);
    else this.paintLayers(pen, pxPerUnit);
    pen.restore();
  }

  paintPicture(pen) {
    const [width, height] = minus(this.box[1], this.box[0]);
    pen.imageSmoothingQuality = "high";
    pen.scale(1, -1);
    pen.drawImage(this.picture, 0, -height, width, height);
  }

  paintLayers(pen, pxPerUnit) {
    Object.assign(pen, { strokeStyle: INK, fillStyle: INK, lineWidth: 1 / pxPerUnit, font: "14px sans-serif" });
    for (const layer of this.shownLayers) {
      pen.stroke(this.pathOf(layer));
      for (const [x, y, height, degrees, text] of layer.words) {
        if (height * pxPerUnit < WORDS_PX.least || height * pxPerUnit > WORDS_PX.most) continue;
        pen.save();
        pen.translate(...minus([x, y], this.box[0]));
        pen.rotate((degrees * Math.PI) / 180);
        pen.scale(height / 11, -height / 11);
        pen.fillText(text, 0, 0);
        pen.restore();
      }
    }
  }

  pathOf(layer) {
    if (!this.paths.has(layer)) {
      const [left, bottom] = this.box[0];
      const path = new Path2D();
      for (const line of layer.lines) {
        path.moveTo(line[0] - left, line[1] - bottom);
        for (let n = 2; n < line.length; n += 2) path.lineTo(line[n] - left, line[n + 1] - bottom);
      }
      this.paths.set(layer, path);
    }
    return this.paths.get(layer);
  }
}
