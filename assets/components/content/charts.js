// Draws a chart with Plotly: the theme, a legend that wraps, and axes that hold still during a drag.
jl.charts = (() => {
  const { colours, element, glide } = jl;
  const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
  const ZOOMING = { ...CONFIG, displayModeBar: true, displaylogo: false, scrollZoom: true, modeBarButtons: [["zoom2d", "pan2d", "zoomIn2d", "zoomOut2d", "resetScale2d"]] };
  const LARGE_TYPE = 1.2;
  const DASHES = { dot: "dotted", dash: "dashed", dashdot: "dashed", longdash: "dashed" };
  const GLYPHS = { "x-thin": "×", "cross-thin": "+", "line-ew": "–", "line-ne": "/", "circle-open": "○", "square-open": "□", diamond: "◆", star: "★" };
  const NOISE = 1e-10;
  const ROOT_FONT = 15; // chart type grows with the page's, as in presentation mode
  const PHONE = 420; // pixels of a window in which a hover label needs small type to fit
  const PAPER = 640; // pixels that a chart has on A4 or Letter
  const outdatedListeners = [];
  let holding = false;
  let axesHeld = false; // whether holding has changed what any chart shows
  const glided = new Map(); // plot -> the body and content that Plotly has yet to hear of

  const announceOutdated = () => outdatedListeners.forEach((listener) => listener());

  function themed(layout, zoom) {
    const style = getComputedStyle(document.documentElement);
    const value = (name) => style.getPropertyValue(name).trim();
    const size = Math.round(Number(value("--chart-font")) * parseFloat(style.fontSize) / ROOT_FONT * (zoom && innerWidth > 800 ? LARGE_TYPE : 1));
    const scale = size / 12;
    const hoverSize = innerWidth <= PHONE ? 10 : size;
    const axis = (given, defaults) => ({
      gridcolor: value("--grid"), linecolor: value("--line"), zerolinecolor: value("--muted"),
      zeroline: false, fixedrange: !zoom, ...defaults, ...given,
      title: { standoff: 6, font: { color: value("--muted"), size }, ...given.title },
    });
    const margin = { l: 64, r: 14, t: 8, b: 42, ...layout.margin };
    if (zoom) margin.t += 20; // room for its buttons
    return {
      paper_bgcolor: "rgba(0,0,0,0)", plot_bgcolor: "rgba(0,0,0,0)", showlegend: false, dragmode: zoom && "zoom",
      ...(zoom && { uirevision: "kept", modebar: { bgcolor: "rgba(0,0,0,0)", color: value("--muted"), activecolor: value("--accent") } }),
      font: { family: value("--font"), size, color: value("--ink") },
      hovermode: "x unified", hoverlabel: { bgcolor: value("--surface"), bordercolor: value("--line"), font: { color: value("--ink"), size: hoverSize }, namelength: -1 },
      ...layout,
      margin: Object.fromEntries(Object.entries(margin).map(([side, pixels]) => [side, pixels * scale])),
      xaxis: axis(layout.xaxis, { showgrid: false, showline: true, ticks: "outside", tickcolor: value("--line"), tickangle: 0 }),
      yaxis: axis(layout.yaxis, { automargin: true }),
    };
  }

  // Plotly stretches any spread over the whole axis, even rounding error, and invents a scale for no data.
  function tidy(data, layout) {
    for (const letter of ["x", "y"]) {
      const traces = data.filter((trace) => trace[letter]?.length);
      const first = traces.map((trace) => trace[letter].find((value) => value !== null)).find((value) => value !== undefined);
      const level = Math.abs(first) < NOISE ? 0 : first;
      const isLevel = (value) => value === null || (typeof value === "number" && Math.abs(value - level) < NOISE * Math.max(Math.abs(level), 1));
      if (!traces.length || !traces.every((trace) => trace[letter].every(isLevel))) continue;
      if (first === undefined) Object.assign(layout[`${letter}axis`], { showticklabels: false, showgrid: false, zeroline: false });
      for (const trace of traces) trace[letter] = trace[letter].map((value) => (value === null ? null : level));
    }
  }

  // Keep the range on screen; widen it only if the data would otherwise leave the chart.
  function hold(plot, data, layout) {
    for (const letter of ["x", "y"]) {
      const shown = plot.layout?.[`${letter}axis`];
      const wanted = layout[`${letter}axis`];
      if (shown?.type !== "linear" || !shown.range || shown.showticklabels === false || wanted.range) continue;
      let [least, most] = [Infinity, -Infinity];
      for (const trace of data) {
        for (const value of trace[letter] ?? []) {
          if (value === null) continue;
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
      }
      let [low, high] = shown.range;
      const headroom = 0.6 * (Math.max(high, most) - Math.min(low, least)); // each widening is a whole redraw
      if (least < low) low = least >= 0 ? Math.max(least - headroom, 0) : least - headroom;
      if (most > high) high = most + headroom;
      Object.assign(wanted, { range: [low, high], autorange: false, type: "linear" });
      axesHeld = true;
    }
  }

  // A mark holds a value, so it would force a whole redraw at each step of a drag. It returns at rest.
  function dropMarks(layout) {
    if (!layout.annotations?.some(({ name }) => name === "mark")) return;
    layout.annotations = layout.annotations.filter(({ name }) => name !== "mark");
    axesHeld = true;
  }

  function legendItem({ name, label = name, short = label, type: drawnAs, stackgroup, mode, line, marker }) {
    const type = stackgroup ? "bar" : drawnAs;
    const isLine = type !== "bar" && mode !== "markers";
    const isHollow = type === "bar" && marker.line && ["white", colours.shown("white")].includes(marker.color);
    const colour = isLine ? line.color : (isHollow ? marker.line : marker).color;
    const glyph = GLYPHS[marker?.symbol];
    const key = element("span", { className: `key ${isLine ? "line" : glyph ? "glyph" : isHollow ? "hollow" : type}` }, glyph ?? "");
    key.style.color = Array.isArray(colour) ? "var(--ink)" : colour;
    if (isLine) key.style.borderTopStyle = DASHES[line.dash] ?? "solid";
    if (isLine) key.dataset.dash = line.dash;
    return element("li", {}, key, short);
  }

  // Words change at each step of a drag, and new nodes would have to be styled and laid out afresh.
  function reword(node, text) {
    if (node.data !== text) node.data = text;
  }

  function showLegend(legend, traces) {
    const keys = JSON.stringify(traces.map(({ type, stackgroup, mode, line, marker }) => [type, stackgroup, mode, line, marker?.color, marker?.symbol]));
    if (legend.keys !== keys) legend.replaceChildren(...traces.map(legendItem));
    else traces.forEach(({ name, label = name, short = label }, i) => reword(legend.children[i].lastChild, short));
    legend.keys = keys;
  }

  const resizer = new ResizeObserver((entries) => {
    const resized = ({ target }) => target.layout && Math.abs(target.layout.width - target.clientWidth) + Math.abs(target.layout.height - target.clientHeight) > 1;
    if (entries.some(resized)) requestAnimationFrame(announceOutdated);
  });

  addEventListener("beforeprint", () => {
    for (const plot of document.querySelectorAll(".grid .plot")) if (plot.layout) Plotly.relayout(plot, { width: PAPER });
  });
  addEventListener("afterprint", () => requestAnimationFrame(announceOutdated)); // once the layout is the screen's again

  // Under the title, unless the chart is drawn outside a slot.
  function showSubtitle(body, text = "") {
    const title = body.parentElement.querySelector(".slot-head h2");
    if (!title) return;
    if (!title.nextElementSibling?.matches(".subtitle")) title.after(element("p", { className: "subtitle" }, ""));
    reword(title.nextElementSibling.firstChild, text);
  }

  // With `moving`, it only moves the marks if nothing else has changed.
  function draw(body, content, { zoom = false, moving = false } = {}) {
    showSubtitle(body, content.caption?.subtitle);
    if (!body.firstChild) {
      const title = body.parentElement.querySelector("h2").textContent;
      const plot = element("div", { className: "plot", role: "img", ariaLabel: title });
      body.append(element("ul", { className: "legend" }), plot, element("p", { className: "about" }));
      resizer.observe(plot);
      // Hover reads what Plotly last drew.
      for (const type of ["mouseover", "mousemove", "touchstart"]) plot.addEventListener(type, () => catchUp(plot), { capture: true, passive: true });
    }
    const [legend, plot, note] = body.children;
    const { data, layout: given } = structuredClone(content); // Plotly writes into what it is given
    colours.adapt([data, given]);
    showLegend(legend, data.filter((trace) => trace.showlegend !== false && trace.name));
    if (note.textContent !== content.note) note.textContent = content.note;
    if (content.heading && plot.ariaLabel !== content.heading) plot.ariaLabel = content.heading;
    if (holding) dropMarks(given);
    tidy(data, given);
    const frame = glide.frameOf(data, given);
    if (holding) hold(plot, data, given);
    if (moving && holding && frame === plot.frame && glide.move(plot, data, given)) return void glided.set(plot, [body, content]);
    glided.delete(plot);
    plot.frame = frame;
    const layout = { ...themed(given, zoom), width: plot.clientWidth, height: plot.clientHeight };
    Plotly.react(plot, data, layout, zoom ? ZOOMING : CONFIG);
  }

  const catchUp = (plot) => glided.has(plot) && draw(...glided.get(plot));

  return {
    draw,
    tidy,
    legendItem,
    showSubtitle,
    discard(slot) {
      for (const plot of slot.querySelectorAll(".plot")) {
        resizer.unobserve(plot);
        glided.delete(plot);
        Plotly.purge(plot);
      }
    },
    hasGlided: (slot) => glided.has(slot.querySelector(".plot")),
    holdAxes: (wanted) => (holding = wanted),
    releaseAxes() {
      if (axesHeld || glided.size) announceOutdated();
      axesHeld = false;
    },
    // Charts keep no content, so whoever does must draw them again after a resize or a release.
    onOutdated: (listener) => outdatedListeners.push(listener),
  };
})();
