// Shows the features of a GeoJSON address, in order, coloured by `tone` and titled by `headline`.
import { MapWidget, plain } from "./base-map.js";
import { element, fetchJson } from "./common.js";

class AlertsMap extends MapWidget {
  colour(tone = "blue") {
    const sample = this.appendChild(element("span", { class: `tone-${tone.replace("tone-", "")}` }));
    const colour = getComputedStyle(sample).getPropertyValue("--tone") || "#1f63a8";
    sample.remove();
    return colour;
  }

  async prepare() {
    if (!this.dataset.url) return;
    const colours = {};
    const features = L.geoJSON(await fetchJson(this.dataset.url), {
      style: ({ properties: { tone } }) => ({ color: (colours[tone] ??= this.colour(tone)), weight: 1.5, fillOpacity: 0.55 }),
      onEachFeature: ({ properties: { headline } }, layer) => headline && layer.bindTooltip(plain(headline), { sticky: true }),
    }).addTo(this.map);
    if (features.getLayers().length) {
      this.map.fitBounds(features.getBounds(), { maxZoom: 12, padding: [30, 30], animate: false });
    }
  }
}

customElements.define("alerts-map", AlertsMap);
