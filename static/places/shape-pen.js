// Drawing and dragging shapes with Leaflet.draw, driven by the editor's own translated buttons.
import { loadLibrary } from "./base-map.js";

const STYLE = { color: "#0b5394", weight: 2, opacity: 1 };
const pair = ({ lat, lng }) => `${+lat.toFixed(6)},${+L.Util.wrapNum(lng, [-180, 180], true).toFixed(6)}`;

function coordinatesOf(layer) {
  if (layer.getRadius) return `${pair(layer.getLatLng())} ${+(layer.getRadius() / 1000).toFixed(3)}`;
  const [ring] = layer.getLatLngs();
  return [...ring, ring[0]].map(pair).join(" ");
}

export class Pen {
  constructor(editor) {
    this.editor = editor;
    this.tools = editor.querySelector(".shape-tools");
  }

  get busy() {
    return Boolean(this.handler || this.layer);
  }

  holds(layer) {
    return Boolean(layer) && layer === this.layer;
  }

  async ready() {
    const { editor } = this;
    if (!(await editor.ensureMap())) return false;
    if (!(await loadLibrary(editor.dataset.draw).catch(() => editor.say(editor.words("failed"))))) return false;
    this.stop();
    if (this.listening) return true;
    const { polygon, circle, simpleshape } = L.drawLocal.draw.handlers;
    polygon.tooltip = { start: editor.words("startPolygon"), cont: editor.words("startPolygon"), end: editor.words("endPolygon") };
    circle.tooltip.start = editor.words("startCircle");
    simpleshape.tooltip.end = editor.words("endCircle");
    editor.map.on("draw:created", ({ layer, layerType }) => {
      editor.add([{ kind: layerType, coordinates: coordinatesOf(layer) }], { move: false });
    });
    editor.map.on("draw:drawstop", () => this.stop());
    // The canvas passes on only some mouse moves, so a circle ends where the button is let go.
    const settle = (event) => this.handler?._shape && this.handler._drawShape(editor.map.mouseEventToLatLng(event));
    editor.canvas.addEventListener("mouseup", settle, true);
    return (this.listening = true);
  }

  async draw(kind) {
    if (!(await this.ready())) return;
    const icon = new L.DivIcon({ iconSize: [12, 12], className: "leaflet-div-icon leaflet-editing-icon" });
    const options = { shapeOptions: STYLE, showRadius: false, showLength: false, icon, touchIcon: icon };
    this.handler = new (kind === "circle" ? L.Draw.Circle : L.Draw.Polygon)(this.editor.map, options);
    this.handler.enable();
    this.tools.hidden = false;
    for (const button of this.tools.children) button.hidden = kind === "circle" && button.dataset.action !== "stop";
    this.editor.say(this.editor.words(kind === "circle" ? "startCircle" : "startPolygon"));
  }

  async edit(layer, button, write) {
    if (!(await this.ready())) return;
    // A layer made before the library was loaded has no editor of its own.
    layer.editing = new (layer.getRadius ? L.Edit.Circle : L.Edit.Poly)(layer);
    layer.editing.enable();
    layer.on("edit", () => write((this.written = coordinatesOf(layer))));
    Object.assign(this, { layer, button });
    button.ariaPressed = "true";
    button.classList.add("active");
    this.editor.say(this.editor.words("editing"));
    this.editor.canvas.scrollIntoView({ block: "nearest" });
  }

  finish() {
    if (this.handler._markers.length > 2) this.handler.completeShape();
  }

  back() {
    this.handler.deleteLastVertex();
  }

  stop() {
    if (!this.busy) return;
    const { handler, layer, button } = this;
    this.handler = this.layer = this.button = this.written = null;
    handler?.disable();
    layer?.off("edit").editing.disable();
    button?.classList.remove("active");
    button?.setAttribute("aria-pressed", "false");
    this.tools.hidden = true;
    this.editor.say("");
  }
}
