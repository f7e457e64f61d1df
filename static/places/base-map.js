// A Leaflet map of Taiwan that needs no other server: outlines with names, railways, and the
// tiles and overlays of the agency named by the nearest `data-agency`.
import { Widget, element, english, fetchJson, labelSpace, mapName } from "./common.js";
import { outlineLayer, shapeOf, shapesOf } from "./outline-layer.js";

const TAIWAN = [[21.8, 119.3], [25.4, 122.1]];
const STATION_ZOOM = 9;
const TOWNSHIP_ZOOM = 10;
const VILLAGE_ZOOM = 13;
const OVERLAY_COLOURS = ["#a8650f", "#1d7a74", "#8a4a9e"];

const loaded = new Map();
function once(key, make) {
  if (!loaded.has(key)) loaded.set(key, make().catch((error) => (loaded.delete(key), Promise.reject(error))));
  return loaded.get(key);
}

/** Loads a library's script and the stylesheet of the same name. */
export function loadLibrary(src) {
  const arrival = (node) => new Promise((onload, onerror) => document.head.append(Object.assign(node, { onload, onerror })));
  const sheet = element("link", { rel: "stylesheet", href: src.replace(/js$/, "css") });
  return once(src, () => Promise.all([arrival(element("script", { src })), arrival(sheet)]));
}

function unpack(steps) {
  const ring = [];
  for (let at = 0, lat = 0, lon = 0; at < steps.length; at += 2) {
    ring.push([(lat += steps[at]) / 1e4, (lon += steps[at + 1]) / 1e4]);
  }
  return ring;
}

function outlines(file) {
  return once(file, async () => {
    const content = await fetchJson(new URL(`outlines/${file}.json`, import.meta.url));
    return Object.entries(content).map(([code, [name, nameEn, centre, parts]]) => {
      const rings = parts.flat().map(unpack);
      return { code, centre, name: mapName(english ? nameEn : name), bounds: L.latLngBounds(rings.flat()), ...shapeOf(rings) };
    });
  });
}

/** Leaflet takes strings as HTML, so names go in as nodes. */
export const plain = (text) => element("span", {}, text);

/** A widget with a `.base-map`. Nothing is loaded until that is on the screen. */
export class MapWidget extends Widget {
  start() {
    this.status = this.querySelector(".map-status");
    this.canvas = this.querySelector(".base-map");
    this.mute(this.canvas);
    const watcher = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      watcher.disconnect();
      this.ensureMap();
    }, { rootMargin: "300px" });
    watcher.observe(this.canvas);
  }

  /** Resolves to whether the map is there. */
  ensureMap() {
    this.building ??= this.build().then(() => this.toggleAttribute("data-ready", true), (error) => {
      console.error(error);
      this.say(this.words("failed"));
      return false;
    });
    return this.building;
  }

  say(text) {
    this.status.textContent = text;
  }

  get settingsUrl() {
    const agency = this.closest("[data-agency]")?.dataset.agency;
    return agency && this.dataset.settingsUrl.replace("/-/", `/${agency}/`);
  }

  async build() {
    await loadLibrary(this.dataset.leaflet);
    const [divisions, rail, settings] = await Promise.all([
      outlines("divisions"),
      fetchJson(this.dataset.railUrl),
      this.settingsUrl ? fetchJson(this.settingsUrl).catch(() => ({})) : {},
    ]);
    Object.assign(this, { rail, settings });
    this.counties = divisions.filter((place) => place.code.length < 7);
    this.townships = divisions.filter((place) => place.code.length === 7);
    this.villages = new Map();
    this.canvas.setAttribute("role", "group");
    this.canvas.ariaLabel = this.words("mapLabel");
    const map = (this.map = L.map(this.canvas, { zoomControl: false, preferCanvas: true, minZoom: 5, maxZoom: 19, scrollWheelZoom: false }));
    // The wheel scrolls the page until the map is in use.
    map.on("focus click", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
    map.attributionControl.setPrefix(false).addAttribution(plain(this.words("credit")).innerHTML);
    L.control.zoom({ zoomInTitle: this.words("zoomIn"), zoomOutTitle: this.words("zoomOut") }).addTo(map);
    L.control.scale({ imperial: false }).addTo(map);
    map.fitBounds(this.counties.find((county) => county.code === this.dataset.territory)?.bounds ?? TAIWAN);
    map.createPane("names").classList.add("map-names");
    this.names = L.layerGroup().addTo(map);
    this.addLayers();
    map.on("moveend", () => this.label());
    new ResizeObserver(() => this.canvas.clientWidth && map.invalidateSize()).observe(this.canvas);
    await this.prepare();
    this.label();
  }

  addLayers() {
    const { map, settings } = this;
    outlineLayer(() => [{ shapes: this.counties, fill: "#fff" }], { zIndex: 1 }).addTo(map);
    const borders = (zoom) => [
      { shapes: zoom >= TOWNSHIP_ZOOM ? this.townships : [], stroke: "#aab4c0", width: zoom < VILLAGE_ZOOM ? 0.8 : 1.6 },
      { shapes: this.counties, stroke: "#66717f", width: zoom < TOWNSHIP_ZOOM ? 1 : 1.8 },
    ];
    outlineLayer(borders, { zIndex: 5 }).addTo(map);
    const lines = Object.values(this.rail.sections).map((points) => shapeOf([points], false));
    this.railways = outlineLayer(() => [{ shapes: lines, stroke: "#14304f", width: 2.2 }], { zIndex: 6 });
    const villages = () => [{ shapes: [...this.villages.values()].flat(), stroke: "#d3d9e1" }];
    this.villageLayer = outlineLayer(villages, { zIndex: 3, minZoom: VILLAGE_ZOOM }).addTo(map);
    const choices = [[this.words("villages"), this.villageLayer], [this.words("rail"), this.railways]];
    if (settings.tiles) {
      const attribution = plain(settings.tiles.attribution).innerHTML;
      choices.push([this.words("tiles"), L.tileLayer(settings.tiles.address, { attribution, zIndex: 2, maxZoom: 19, referrerPolicy: "origin" }).addTo(map)]);
    }
    settings.overlays?.forEach(({ name, url }, at) => choices.push([name, this.overlay(url, at).addTo(map)]));
    const switches = choices.map(([name, layer]) => {
      const box = element("input", { type: "checkbox" });
      const sync = () => (box.checked = map.hasLayer(layer));
      box.addEventListener("change", () => (box.checked ? layer.addTo(map) : layer.remove(), this.label()));
      layer.on("add", sync);
      sync();
      return element("label", {}, box, ` ${name}`);
    });
    const bar = element("div", { class: "map-switches" }, ...switches);
    this.mute(bar);
    this.canvas.after(bar);
  }

  overlay(url, number) {
    const colour = OVERLAY_COLOURS[number % OVERLAY_COLOURS.length];
    const pass = { shapes: [], fill: `${colour}40`, stroke: `${colour}a0` };
    const layer = outlineLayer((zoom) => [{ ...pass, width: zoom < 14 ? 0.5 : 1 }], { zIndex: 4 });
    once(url, async () => shapesOf(await fetchJson(url))).then((shapes) => {
      pass.shapes = shapes;
      layer.redraw();
      this.dataset.overlays = Number(this.dataset.overlays ?? 0) + 1;
    }, () => this.say(this.words("failed")));
    return layer;
  }

  loadVillages(view) {
    for (const { code, bounds } of this.counties) {
      if (this.villages.has(code) || !bounds.intersects(view)) continue;
      this.villages.set(code, []);
      outlines(code).then((found) => {
        this.villages.set(code, found);
        this.villageLayer.redraw();
        this.label();
      }, () => this.villages.delete(code));
    }
  }

  /** What to name at this zoom, most important first. */
  named(zoom) {
    const places = (list, kind) => list.map(({ name, centre }) => ({ name, centre, kind }));
    const close = zoom >= VILLAGE_ZOOM && this.map.hasLayer(this.villageLayer);
    if (close) this.loadVillages(this.map.getBounds());
    const stations = zoom >= STATION_ZOOM && this.map.hasLayer(this.railways) ? this.rail.stations : [];
    return [
      ...stations.map(({ label, point }) => ({ name: label, centre: point, kind: "is-station" })),
      ...places(zoom < TOWNSHIP_ZOOM ? this.counties : this.townships, "is-division"),
      ...places(close && zoom > VILLAGE_ZOOM ? [...this.villages.values()].flat() : [], "is-village"),
    ];
  }

  label() {
    const view = this.map.getBounds();
    const fits = labelSpace(15);
    this.names.clearLayers();
    for (const { name, centre, kind } of this.named(this.map.getZoom())) {
      if (!view.contains(centre)) continue;
      const { x, y } = this.map.latLngToContainerPoint(centre);
      if (!fits(name, kind === "is-station" ? x + 22 : x, y)) continue;
      const icon = L.divIcon({ html: plain(name), className: `map-label ${kind}`, iconSize: [0, 0] });
      this.names.addLayer(L.marker(centre, { icon, pane: "names", interactive: false, keyboard: false }));
    }
    this.map.getPane("names").ariaHidden = "true";
  }
}
