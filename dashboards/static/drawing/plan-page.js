// The Plan page: it joins the board, the drawing, the tools and the lists, and asks the server for the bays.

import { Board } from "./board.js";
import { byId, element, field } from "./dom.js";
import { DrawingTool } from "./drawing-tool.js";
import { Drawing } from "./drawing.js";
import { boxRound, distance, minus, plus, turned, wayFrom } from "./geometry.js";
import { showLists } from "./lists.js";
import { ring, roundFigure, tracedMarks } from "./marks.js";
import { snap } from "./snap.js";
import { MoveTool, PointTool, RunTool } from "./tracing-tools.js";
import { Tracing } from "./tracing.js";
import { BadInput } from "./typed.js";

const REACH_PX = { mouse: 10, finger: 18 };
const BLANK_PAPER = [[-3, -2], [11, 16]];
const ROUND_THE_WALLS_M = [2, 2];

function liesOn(wall, bay) {
  const throughTheBay = distance(wall.from, bay.from) + distance(bay.from, bay.to) + distance(bay.to, wall.to);
  return throughTheBay < distance(wall.from, wall.to) + 1e-3;
}

class PlanPage {
  constructor(given) {
    Object.assign(this, { given, drawing: null, bays: [] });
    this.tracing = new Tracing(given, () => this.follow());
    this.board = new Board(byId("board"), this);
    this.tools = {
      drawing: new DrawingTool(this),
      walls: new RunTool(this, "walls"),
      neighbours: new RunTool(this, "neighbours"),
      points: new PointTool(this),
      move: new MoveTool(this),
    };
    this.tool = this.tools.walls;
    for (const radio of document.querySelectorAll("[name=tool]")) this.on(radio, "change", () => this.use(radio.value));
    this.on(byId("undo"), "click", () => this.undo());
    this.on(byId("discard"), "click", () => this.discard());
    addEventListener("keydown", (event) => {
      const isUndo = (event.ctrlKey || event.metaKey) && event.key === "z";
      if (isUndo && !event.target.matches("textarea, input:not([type=radio], [type=checkbox])")) this.attempt(() => this.undo());
    });
    field("tracing").form.addEventListener("submit", (event) => {
      const refused = document.querySelector(".traced input:invalid");
      if (refused) {
        event.preventDefault();
        this.use(refused.closest("ul").id);
        return refused.reportValidity();
      }
      field("tracing").value = JSON.stringify(this.tracing.now);
      this.tracing.keep(true);
    });
  }

  start() {
    const { asked, offered, addresses } = this.given;
    const wasChanged = this.tracing.isChanged;
    history.replaceState(null, "", addresses.plan);
    this.use("walls");
    if (asked || (offered && !wasChanged)) this.tools.drawing.choose(asked ?? offered);
    this.follow();
    this.board.fit();
    if (this.tracing.news) this.say("amber", this.tracing.news);
    this.tracing.keep();
    this.show();
  }

  on(target, type, act) {
    target.addEventListener(type, (event) => {
      if (type === "submit") event.preventDefault();
      this.attempt(() => act(event));
    });
  }

  // Everything that the person does comes through here: bad input is explained, and the page is brought up to date.
  attempt(act) {
    const explain = (error) => {
      if (!(error instanceof BadInput)) throw error;
      this.say("red", error.message);
    };
    let result;
    try {
      result = act();
    } catch (error) {
      explain(error);
      result = true;
    }
    if (result instanceof Promise) result.catch(explain).finally(() => this.show());
    this.show();
    return result;
  }

  say(tone, textContent) {
    byId("said").replaceChildren(...(textContent ? [element("p", { className: `note ${tone}`, textContent })] : []));
    if (tone === "red") byId("said").scrollIntoView({ block: "nearest" });
  }

  async ask(name, fields) {
    const body = new URLSearchParams({ ...fields, csrf_token: field("csrf_token").value });
    const asking = fetch(this.given.addresses[name], { method: "POST", body, headers: { "X-Drypack": "form" } });
    const answer = await asking.then((response) => response.json()).catch(() => ({ error: "No answer came. Check the signal." }));
    if (answer.error) throw new BadInput(answer.error);
    return answer;
  }

  get storedDrawing() {
    const view = this.tracing.now.drawing;
    return this.given.drawings.find(({ named }) => named.fingerprint === view?.fingerprint && named.page === (view.page ?? 1));
  }

  get needsScale() {
    return Boolean(this.tracing.now.drawing && !this.tracing.now.drawing.metres_per_unit);
  }

  use(name) {
    if (this.needsScale && name !== "drawing") this.say("amber", "Set the drawing's scale first, or choose Blank paper.");
    const used = this.needsScale ? "drawing" : name;
    if (this.tool !== this.tools[used]) this.tool.cancel();
    this.tool = this.tools[used];
    document.querySelector(`[name=tool][value=${used}]`).checked = true;
    for (const part of document.querySelectorAll("[data-panel]")) part.hidden = !part.dataset.panel.split(" ").includes(used);
    this.board.repaint();
  }

  undo() {
    if (this.tool.isUnderWay) return this.tool.cancel();
    const wasScaled = this.tracing.now.drawing?.metres_per_unit;
    this.tracing.undo();
    if (wasScaled !== this.tracing.now.drawing?.metres_per_unit) this.board.fit();
    if (this.drawing) this.tools.drawing.loaded();
  }

  discard() {
    this.tool.cancel();
    this.tracing.discard();
    this.board.fit();
    this.say("info", "The plan is as it was last saved. Undo brings your changes back.");
  }

  // After each change to the tracing.
  follow() {
    this.say("", "");
    if (this.drawing?.stored === this.storedDrawing && this.drawing) this.drawing.view = this.tracing.now.drawing;
    else this.loadDrawing();
    if (this.needsScale) this.use("drawing");
    this.fetchBays();
    this.board.repaint();
  }

  async loadDrawing() {
    const [stored, named] = [this.storedDrawing, this.tracing.now.drawing];
    const wasShown = Boolean(this.drawing);
    this.drawing = null;
    if (named && !stored) this.say("amber", `The drawing ${named.file ?? ""} is not stored here. Add that same file under Drawing.`);
    if (!stored && !wasShown) return;
    this.isLoading = Boolean(stored);
    const drawing = stored && (await Drawing.load(stored).catch(() => null));
    if (stored !== this.storedDrawing) return;
    if (stored && !drawing) this.say("red", `${stored.title} could not be fetched. Check the signal, and reload the page.`);
    if (drawing) drawing.view = this.tracing.now.drawing;
    Object.assign(this, { drawing, isLoading: false });
    this.tools.drawing.loaded();
    this.board.fit();
    this.show();
  }

  async fetchBays() {
    const { drawing, walls } = this.tracing.now;
    const asked = JSON.stringify({ drawing, walls, neighbours: [], points: [] });
    if (asked === this.baysAsked) return;
    this.baysAsked = asked;
    this.bays = this.bays.filter((bay) => walls.some((wall) => liesOn(wall, bay)));
    const answer = await this.ask("bays", { tracing: asked }).catch((error) => ({ bays: [], notes: [error.message], doubts: [] }));
    if (asked !== this.baysAsked) return;
    this.bays = answer.bays;
    byId("bay-count").textContent = this.bays.length ? `${this.bays.length} bays, numbered by the job's rules.` : "";
    const asNote = (textContent) => element("p", { className: "note amber", textContent });
    byId("bay-notes").replaceChildren(...answer.notes.map(asNote));
    byId("doubts").replaceChildren(...answer.doubts.map(asNote));
    this.board.remark();
  }

  show() {
    Object.values(this.tools).forEach((tool) => tool.show());
    showLists(this);
    const prompt = this.isLoading ? "Loading the drawing…" : this.tool.prompt;
    if (byId("prompt").textContent !== prompt) byId("prompt").textContent = prompt;
    byId("undo").disabled = !this.tracing.earlier.length && !this.tool.isUnderWay;
    byId("discard").hidden = !this.tracing.isChanged;
    byId("export")?.toggleAttribute("hidden", this.tracing.isChanged);
    this.board.remark();
  }

  // Where a click would land now.
  snapped() {
    const { pointer, pxPerMetre, isTouched, isFree } = this.board;
    if (!pointer) return null;
    if (isFree || this.tool.doing === "crop") return { at: pointer, to: "" };
    const reach = REACH_PX[isTouched ? "finger" : "mouse"] / pxPerMetre;
    const isTracing = this.tool !== this.tools.drawing;
    const from = this.tool.from;
    const places = isTracing ? [...this.tracing.places, ...(from ? [from] : [])] : [];
    const stepM = isTracing && !this.drawing ? roundFigure(5 / pxPerMetre) : 1e-4;
    if (isTracing && !field("snap").checked) return snap(pointer, { reach: reach / 2, ways: [], traced: [], drawn: [], places, stepM: 1e-4 });
    const lines = isTracing ? this.tracing.lines : [];
    const lastWay = lines.filter((line) => from && distance(line.to, from) < 1e-3).map((line) => wayFrom(line.from, line.to));
    const ways = [...lastWay, turned([1, 0], -(this.drawing?.view.turn_degrees ?? 0)), [1, 0]];
    const traced = lines.map((line) => [line.from, line.to]);
    const drawn = this.drawing?.linesNear(pointer, reach * 1.5) ?? [];
    return snap(pointer, { reach, from, ways, traced, drawn, places, stepM });
  }

  // What the board asks of its page.

  wholePlan() {
    const { corners, places } = this.tracing;
    if (this.drawing && (this.needsScale || !places.length)) return this.drawing.corners;
    if (!places.length) return BLANK_PAPER;
    const near = places.filter((at) => !corners.length || corners.some((corner) => distance(corner, at) < 25));
    const [low, high] = boxRound(near);
    return [minus(low, ROUND_THE_WALLS_M), plus(high, ROUND_THE_WALLS_M)];
  }

  paint(pen) {
    pen.globalAlpha = this.tool === this.tools.drawing ? 1 : 0.7;
    this.drawing?.paint(pen, this.board);
    byId("tracing").dataset.shown = this.drawing?.stored.title ?? "";
  }

  marks() {
    const { board } = this;
    const pointer = this.snapped();
    const marks = this.needsScale ? [] : tracedMarks(board, this.tracing.now, this.bays);
    marks.push(...this.tool.marks(pointer?.at));
    byId("pointer-at").textContent = "";
    if (!pointer) return marks;
    const [east, north] = pointer.at;
    if (!this.needsScale) byId("pointer-at").textContent = `E ${east.toFixed(2)}  N ${north.toFixed(2)}`;
    if (pointer.to) marks.push(ring(board.toScreen(pointer.at), "snapped", pointer.to === "corner" ? 8 : 4));
    return [...marks, board.crosshair(pointer.at)];
  }

  pick() {
    if (this.isLoading) return;
    const { at, isCrowded } = this.snapped();
    this.attempt(() => {
      this.say("", "");
      this.tool.pick(at);
      if (isCrowded && !byId("said").textContent) this.say("info", "Several corners are close together there. To be sure of the right one, zoom in or hide layers.");
    });
  }

  key(event, arrow) {
    if (this.tool.key && this.attempt(() => this.tool.key(event, arrow))) return true;
    if (event.key === "Escape") this.attempt(() => this.tool.cancel());
    else if (event.key === "Backspace") this.attempt(() => this.undo());
    else return false;
    return true;
  }
}

new PlanPage(JSON.parse(byId("tracing").dataset.given)).start();
