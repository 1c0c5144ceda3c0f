// Draws a plan on a Leaflet map. Users' text enters the page only through textContent.
"use strict";

function element(tag, className = "", ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children); // a string becomes a text node, never markup
  return made;
}

// It takes its own direction, so that a Latin name is not reordered on a Persian page.
function isolated(text) {
  return element("bdi", "", text);
}

function sign(kind, isOpen) {
  const [fill, edge, size] = isOpen ? [kind.colour, "#fff", 22] : ["#fff", kind.colour, 13];
  const made = element("span", "sign");
  const points = kind.outline.flat().map((length) => 7.8 * length);
  made.innerHTML = `<svg viewBox="-11 -11 22 22" width="${size}" height="${size}"><polygon
    points="${points}" fill="${fill}" stroke="${edge}" stroke-width="1.6"/></svg>`;
  return made;
}

function stroke(colour, style = "solid") {
  const made = element("span", "stroke");
  made.style.borderTop = `3px ${style} ${colour}`;
  return made;
}

function factTable(facts) {
  const cells = (fact) => fact.map((text) => element("td", "", isolated(text)));
  return element("table", "facts", ...facts.map((fact) => element("tr", "", ...cells(fact))));
}

function icon(content) {
  return L.divIcon({ html: content, className: "place", iconSize: [24, 24] });
}

class PlanMap {
  constructor(map, plan) {
    this.map = map;
    this.plan = plan;
    this.scenario = plan.scenarios[0];
    this.figures = element("div");
    this.switches = L.control.layers(null, null, { collapsed: false });
    this.unserved = L.layerGroup();
    this.closures = L.layerGroup();
    this.loads = plan.loads.map(() => L.layerGroup());
    this.ground = [];
  }

  points(steps) {
    const points = [];
    for (let n = 0, lat = 0, lon = 0; n < steps.length; n += 2) {
      lat += steps[n];
      lon += steps[n + 1];
      points.push([lat / this.plan.stepsPerDegree, lon / this.plan.stepsPerDegree]);
    }
    return points;
  }

  lines(lines, style) {
    return L.polyline(lines.map((steps) => this.points(steps)), style);
  }

  polygons(polygons, style) {
    return L.polygon(polygons.map((rings) => rings.map((steps) => this.points(steps))), style);
  }

  explained(layer, title, facts) {
    const card = () => {
      const made = element("div", "", element("h2", "", isolated(title)), factTable(facts()));
      made.dir = this.plan.direction;
      return made;
    };
    return layer.bindTooltip(() => isolated(title), { sticky: true }).bindPopup(card);
  }

  explainedPlace(layer, n) {
    return this.explained(layer, this.plan.places[n].title, () => this.scenario.facts[n]);
  }

  offer(layer, swatch, label) {
    const entry = element("span", "entry", element("span", "swatch", swatch), isolated(label));
    this.switches.addOverlay(layer, entry.outerHTML);
  }

  drawGround() {
    const { plan, map } = this;
    const { colours } = plan;
    const flat = { stroke: false, fillOpacity: 1, fillRule: "nonzero", interactive: false };
    const parks = this.polygons(plan.parks, { ...flat, color: colours.park });
    const water = this.polygons(plan.water, { ...flat, color: colours.water, fillRule: "evenodd" });
    const rivers = this.lines(plan.rivers, { color: colours.water, weight: 2, interactive: false });
    const outlined = { color: colours.area_edge, weight: 1, fillOpacity: 0.12 };
    const dotted = { color: "#5f6b78", radius: 3, stroke: false, fillOpacity: 1 };
    this.areas = L.featureGroup();
    plan.places.forEach((place, n) => {
      if (place.table !== "areas") return;
      const shape = place.outline.length
        ? this.polygons(place.outline, outlined)
        : L.circleMarker(place.at, dotted);
      this.areas.addLayer(this.explainedPlace(shape, n));
    });
    this.roads = L.featureGroup();
    for (const { colour, pixels, streets } of plan.roads) {
      for (const [name, lines] of streets) {
        const street = this.lines(lines, { color: colour, weight: pixels, interactive: !!name });
        if (name) street.bindTooltip(() => isolated(name), { sticky: true });
        this.roads.addLayer(street);
      }
    }
    const dashed = { color: colours.boundary, weight: 1.5, dashArray: "7 4", fill: false };
    this.boundary = this.polygons(plan.boundary, { ...dashed, interactive: false });
    const land = L.featureGroup([parks, water, rivers]);
    this.ground = [land, this.areas, this.roads, this.boundary];
    this.ground.forEach((layer) => layer.addTo(map));
  }

  // One canvas holds every line, in the order added. A layer switched on again must not cover others.
  restack() {
    for (const group of [...this.ground, this.closures, ...this.loads]) {
      if (!this.map.hasLayer(group)) continue;
      if (group.eachLayer) group.eachLayer((layer) => layer.bringToFront());
      else group.bringToFront();
    }
  }

  drawSites() {
    const { plan } = this;
    const shut = L.layerGroup();
    for (const [table, kind] of Object.entries(plan.kinds)) {
      const opened = L.layerGroup().addTo(this.map);
      plan.places.forEach((place, n) => {
        if (place.table !== table) return;
        const content = sign(kind, place.isOpen);
        if (place.isOpen) content.append(element("span", "label", place.label));
        const marker = L.marker(place.at, { icon: icon(content), zIndexOffset: 500 * place.isOpen });
        (place.isOpen ? opened : shut).addLayer(this.explainedPlace(marker, n));
      });
      this.offer(opened, sign(kind, true), kind.label);
    }
    if (shut.getLayers().length) {
      this.offer(shut.addTo(this.map), sign(Object.values(plan.kinds)[0], false), plan.words.shut);
    }
  }

  show(scenario) {
    const { plan } = this;
    this.scenario = scenario;
    this.map.closePopup();
    this.figures.replaceChildren(factTable(scenario.figures));
    [this.unserved, this.closures, ...this.loads].forEach((layer) => layer.clearLayers());
    const closed = { color: plan.colours.ink, weight: 1.5, dashArray: "3 3", interactive: false };
    const spot = { ...closed, radius: 2.5, dashArray: null, fillColor: "#fff", fillOpacity: 1 };
    this.closures.addLayer(this.polygons(scenario.closures.zones, { ...closed, fillOpacity: 0.1 }));
    this.closures.addLayer(this.lines(scenario.closures.lines, closed));
    scenario.closures.points.forEach((at) => this.closures.addLayer(L.circleMarker(at, spot)));
    for (const route of [...scenario.routes].sort((a, b) => b.pixels - a.pixels)) {
      const line = this.lines([plan.lines[route.line]], {
        color: plan.loads[route.load].colour,
        weight: route.pixels,
        dashArray: route.byAir ? "8 12" : null,
      });
      this.loads[route.load].addLayer(this.explained(line, route.title, () => route.facts));
    }
    for (const { place, text } of scenario.unserved) {
      const options = { icon: icon(element("span", "badge raised", text)), zIndexOffset: 1000 };
      this.unserved.addLayer(this.explainedPlace(L.marker(plan.places[place].at, options), place));
    }
    this.restack();
  }

  offerLayers() {
    const { plan, map } = this;
    const { words, colours } = plan;
    if (plan.scenarios.some((scenario) => scenario.unserved.length)) {
      this.offer(this.unserved.addTo(map), element("span", "badge", "12"), words.unserved);
    }
    this.drawSites();
    plan.loads.forEach(({ colour, label }, n) => {
      this.offer(this.loads[n].addTo(map), stroke(colour), label);
    });
    if (plan.scenarios.some(({ closures }) => Object.values(closures).flat().length)) {
      this.offer(this.closures.addTo(map), stroke(colours.ink, "dotted"), words.closures);
    }
    this.offer(this.areas, stroke(colours.area_edge), words.areas);
    if (plan.roads.length) this.offer(this.roads, stroke(plan.roads[1].colour), words.roads);
    if (plan.boundary.length) {
      this.offer(this.boundary, stroke(colours.boundary, "dashed"), words.boundary);
    }
    map.on("overlayadd", () => this.restack());
  }

  scenarioChoice() {
    const { scenarios, words } = this.plan;
    if (scenarios.length < 2) return "";
    const choice = element("select", "", ...scenarios.map(({ name }) => new Option(name)));
    choice.onchange = () => this.show(scenarios[choice.selectedIndex]);
    return element("label", "choice", words.scenario, choice);
  }

  addPanel() {
    const { plan } = this;
    const said = (className) => (text) => element("p", className, isolated(text));
    const details = element(
      "details",
      "",
      element("summary", "", plan.words.details),
      this.scenarioChoice(),
      this.figures,
      this.switches.addTo(this.map).getContainer(),
      ...[plan.words.reading, ...plan.notes, ...plan.credits].map(said("note")),
    );
    details.open = innerWidth > 700;
    const panel = element(
      "aside",
      "panel",
      ...[plan.office].filter(Boolean).map(said("note")),
      element("h1", "", isolated(plan.title)),
      ...plan.warnings.map(said("warning")),
      said("decision")(plan.decision),
      details,
    );
    panel.dir = plan.direction;
    document.body.append(panel);
  }
}

function showPlan(map, plan) {
  document.documentElement.lang = plan.language;
  document.documentElement.style.setProperty("--alarm", plan.colours.alarm);
  map.getContainer().style.background = plan.colours.land;
  const clearOfPanel = innerWidth > 700 ? [340, 30] : [20, 30];
  const padding = { paddingTopLeft: [40, 30], paddingBottomRight: clearOfPanel };
  map.fitBounds(plan.places.map((place) => place.at), { ...padding, maxZoom: 16, animate: false });
  map.attributionControl.setPrefix("Leaflet");
  if (plan.mapCredit) map.attributionControl.addAttribution(isolated(plan.mapCredit).outerHTML);
  L.control.scale({ imperial: false }).addTo(map);
  const drawn = new PlanMap(map, plan);
  drawn.drawGround();
  drawn.offerLayers();
  drawn.addPanel();
  drawn.show(plan.scenarios[0]);
  window.planMap = drawn;
}
