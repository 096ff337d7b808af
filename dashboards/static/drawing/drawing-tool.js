// The Drawing tool: choosing a drawing, setting its scale, lining it up with walls that came first, and cropping it.

import { byId, element, field } from "./dom.js";
import { boxRound, cornersOf, degreesFrom, distance, minus, times, turned } from "./geometry.js";
import { listLayers } from "./layers.js";
import { lineThrough, metres, ring, words } from "./marks.js";
import { BadInput, typedLength } from "./typed.js";

const SAME_UNIT = 0.002; // A DXF's scale that is this close to a real unit is that unit, with the length rounded.
const SHORTEST_SHARE = 0.01; // Of a picture's long side. A shorter length cannot be clicked closely enough.
const SAME_LENGTH = 0.02;
const UPSIDE_DOWN_DEGREES = 135;

const exact = (at) => at.map((figure) => Number(figure.toPrecision(12)));

export class DrawingTool {
  // `step` is "scale", "line up", "crop" or none. `ends` are its clicks so far, in the drawing's own units.
  constructor(page) {
    Object.assign(this, { page, tracing: page.tracing, step: "", ends: [] });
    const steps = { rescale: "scale", "line-up": "line up", crop: "crop" };
    for (const [id, step] of Object.entries(steps)) page.on(byId(id), "click", () => this.begin(step, true));
    page.on(byId("uncrop"), "click", () => this.setView({ crop: null }, true));
    page.on(byId("lined-up"), "click", () => this.finish());
    page.on(byId("scaling"), "submit", () => this.setScale(typedLength(field("known").value)));
    page.on(field("wall"), "change", () => this.begin("line up"));
    page.on(field("drawing"), "change", () => this.choose(Number(field("drawing").value)));
    field("drawing").append(...page.given.drawings.map((stored) => element("option", { value: stored.number, textContent: stored.title })));
  }

  // The one that is set aside keeps its scale, crop and layers.
  choose(number) {
    const stored = this.page.given.drawings.find((each) => each.number === number);
    if (stored && stored === this.page.storedDrawing) return;
    const isChosen = (view) => view?.fingerprint === stored.named.fingerprint && (view.page ?? 1) === stored.named.page;
    this.tracing.change((now) => {
      now.setAside = [now.drawing, ...(now.setAside ?? [])];
      now.drawing = stored ? structuredClone([...now.setAside, this.page.given.tracing.drawing].find(isChosen) ?? stored.named) : null;
    });
  }

  // A different drawing has come on to the board.
  loaded() {
    listLayers(byId("layers"), this.page.drawing, (hidden) => this.page.attempt(() => this.setView({ hidden_layers: hidden })));
    this.begin("");
  }

  begin(step, goToBoard = false) {
    Object.assign(this, { step, ends: [] });
    if (goToBoard) this.page.board.element.focus();
  }

  cancel() {
    this.begin("");
  }

  finish() {
    this.begin("");
    this.page.use("walls");
    this.page.board.fit();
    this.page.board.element.focus({ preventScroll: true });
    document.querySelector(".tools").scrollIntoView({ block: "nearest" });
  }

  get isUnderWay() {
    return this.ends.length > 0;
  }

  get doing() {
    return this.step || (this.page.needsScale ? "scale" : "");
  }

  get wall() {
    return this.tracing.now.walls.find((wall) => wall.id === field("wall").value);
  }

  get from() {
    return this.ends.length === 1 && this.doing !== "crop" ? this.page.drawing.onSite(this.ends[0]) : null;
  }

  get prompt() {
    if (!this.page.drawing) return "Add a drawing, or choose Walls to draw on blank paper.";
    const prompts = {
      scale: ["Set the scale: click one end of a length that you know.", "Click its other end.", "Type its real length."],
      "line up": ["start", "end"].map((end) => `Click where the ${end} of wall ${this.wall?.id} is on the drawing.`),
      crop: ["Click one corner of the part to keep.", "Click the opposite corner."],
    };
    return prompts[this.doing]?.[this.ends.length] ?? "Crop the drawing or switch its layers, or choose Walls to trace.";
  }

  pick(at) {
    if (!this.doing) return;
    const end = this.page.drawing.onDrawing(at);
    if (this.ends.length === 1 && distance(end, this.ends[0]) * this.page.drawing.metresPerUnit < 1e-3) return;
    this.ends = this.ends.length === 1 ? [...this.ends, end] : [end];
    if (this.ends.length < 2) return;
    if (this.doing === "crop") this.crop();
    else if (this.doing === "line up") this.lineUp();
    else {
      byId("scaling").hidden = false;
      field("known").focus();
    }
  }

  setView(changes, fits = false) {
    this.tracing.change((now) => Object.assign(now.drawing, changes));
    if (fits) this.page.board.fit(this.page.drawing.corners);
  }

  crop() {
    const crop = boxRound(this.ends).map(exact);
    this.ends = [];
    const spansPx = minus(crop[1], crop[0]).map((span) => span * this.page.drawing.metresPerUnit * this.page.board.pxPerMetre);
    if (Math.min(...spansPx) < 8) throw new BadInput("That leaves nothing to see. Click two opposite corners.");
    this.begin("");
    this.setView({ crop }, true);
  }

  setScale(realM) {
    const { drawing } = this.page;
    const apart = distance(...this.ends);
    if (drawing.picture && apart < SHORTEST_SHARE * Math.max(...drawing.box[1])) {
      this.ends = [];
      throw new BadInput("Those two ends are too close to give a true scale. Choose a longer length.");
    }
    const was = drawing.view.metres_per_unit;
    const scale = this.tidiedScale(realM / apart);
    const stretch = byId("scaling").elements.stretch.value;
    if (!byId("stretching").hidden && !stretch) throw new BadInput("Say whether what is already on the plan should stretch with the drawing.");
    const [anchor] = this.tracing.places;
    const anchored = anchor && drawing.onDrawing(anchor);
    const pointer = this.page.board.pointer && drawing.onDrawing(this.page.board.pointer);
    const stretched = this.tracing.lengthsChangedBy((now) => {
      now.drawing.metres_per_unit = scale;
      if (was && stretch === "yes") this.tracing.stretch(scale / was);
      else if (was && anchor) now.drawing.origin = this.originThatPuts(anchored, anchor, now.drawing.turn_degrees ?? 0);
    });
    byId("scaling").reset();
    this.page.board.pointer = drawing.onSite(pointer);
    if (!was && this.tracing.now.walls.length) {
      this.begin("line up", true);
      this.page.board.fit(drawing.corners);
    } else this.finish();
    this.page.say(stretched ? "amber" : "info", `That length is ${metres(apart * scale)}. ${this.scaleNote} ${stretched}`);
  }

  tidiedScale(metresPerUnit) {
    const unit = Object.values(this.page.given.units).find((each) => Math.abs(metresPerUnit / each - 1) < SAME_UNIT);
    if (unit && !this.page.drawing.picture) return unit;
    return Number(metresPerUnit.toPrecision(9));
  }

  originThatPuts(onDrawing, onSite, turnDegrees) {
    return exact(minus(onDrawing, turned(times(onSite, 1 / this.page.drawing.metresPerUnit), turnDegrees)));
  }

  get scaleNote() {
    const { sheet, metresPerUnit, view, box } = this.page.drawing;
    const [low, high] = view.crop ?? box;
    const covers = `It covers ${minus(high, low).map((span) => (span * metresPerUnit).toFixed(1)).join(" by ")} m.`;
    if (sheet.format === "pdf") return `The page is at 1:${((metresPerUnit * 72) / 0.0254).toFixed(1)}. ${covers}`;
    if (sheet.format === "picture") return `${covers} A photograph or a scan may be stretched, so check a length the other way.`;
    const [unit] = Object.entries(this.page.given.units).find(([, each]) => each === metresPerUnit) ?? [];
    if (!unit) return covers;
    const differs = sheet.stated_unit && sheet.stated_unit !== unit ? `, although its header says ${sheet.stated_unit}` : "";
    return `The drawing is in ${unit}${differs}. ${covers}`;
  }

  lineUp() {
    const { wall, ends } = this;
    const scale = this.page.drawing.metresPerUnit;
    const difference = degreesFrom(...ends) - degreesFrom(wall.from, wall.to);
    const withinHalfATurn = ((difference + 540) % 360) - 180;
    const turn = Number(withinHalfATurn.toFixed(6));
    this.setView({ origin: this.originThatPuts(ends[0], wall.from, turn), turn_degrees: turn });
    this.finish();
    const [drawn, traced] = [distance(...ends) * scale, distance(wall.from, wall.to)];
    if (Math.abs(drawn / traced - 1) > SAME_LENGTH) {
      this.page.say("amber", `Wall ${wall.id} is ${metres(traced)} long, but ${metres(drawn)} on the drawing. Check the scale, and the ends that you clicked.`);
    } else if (Math.abs(turn) > UPSIDE_DOWN_DEGREES) {
      this.page.say("amber", "That turns the drawing upside down. If it should not be, press Undo, and line it up from the wall's other end.");
    }
  }

  marks(pointer) {
    const { board, drawing } = this.page;
    const places = this.ends.map((end) => drawing.onSite(end));
    if (places.length === 1 && pointer) places.push(pointer);
    const marks = places.map((at) => ring(board.toScreen(at), "snapped", 5));
    if (this.doing === "line up" && this.wall) {
      marks.push(words(board.toScreen(this.wall.from), "live", "Start"), words(board.toScreen(this.wall.to), "live", "End"));
    }
    if (places.length < 2) return marks;
    let outline = places;
    if (this.doing === "crop") {
      const box = boxRound(places.map((at) => drawing.onDrawing(at)));
      outline = cornersOf(box).map((at) => drawing.onSite(at));
    }
    return [...marks, lineThrough(outline.map((at) => board.toScreen(at)), "stretch", "Z")];
  }

  show() {
    const { drawing, needsScale, storedDrawing, given } = this.page;
    const { walls } = this.tracing.now;
    const ids = walls.map((wall) => wall.id);
    if (String(ids) !== String([...field("wall").options].map((option) => option.value))) {
      field("wall").replaceChildren(...ids.map((id) => element("option", { value: id, textContent: id })));
    }
    field("drawing").value = storedDrawing?.number ?? "";
    if (!given.drawings.length) byId("adding").open = true;
    const shown = {
      choosing: given.drawings.length || this.tracing.now.drawing,
      scaling: this.doing === "scale" && this.ends.length === 2,
      stretching: !needsScale && this.tracing.places.length,
      "lining-up": this.doing === "line up",
      adjusting: drawing,
      rescale: !needsScale,
      "line-up": !needsScale && walls.length,
      paging: drawing?.sheet.pages > 1,
      uncrop: drawing?.view.crop,
      layering: byId("layers").children.length > 1,
    };
    for (const [id, isShown] of Object.entries(shown)) byId(id).hidden = !isShown;
    if (!drawing) return;
    field("same_as").value = drawing.stored.number;
    byId("scale-note").textContent = [needsScale ? "" : this.scaleNote, ...drawing.sheet.notes].join(" ");
  }
}
