// Moves the lines, dots and bars of a drawn chart by setting their SVG, at a small part of the cost of `Plotly.react`.
// It reads Plotly's private `_fullLayout` and `__data__`; tests/browser/test_glide.py checks it against Plotly's own drawing.
jl.glide = (() => {
  const FREE = new Set(["x", "y", "name", "label", "short", "customdata", "hovertemplate", "hovertext"]); // may change without a redraw
  const LINE_SHAPES = {
    linear: (x, y) => `L${x},${y}`,
    hv: (x, y) => `H${x}V${y}`,
    vh: (x, y) => `V${y}H${x}`,
    hvh: (x, y, lastX) => `H${(x + lastX) / 2}V${y}H${x}`,
  };

  const isSame = (a, b) => a === b || (a?.length === b?.length && a.every((value, i) => value === b[i]));
  const rounded = (pixels) => Math.round(pixels * 100) / 100;

  // Dates are slow to parse, and seldom change in a drag.
  function pixels(node, letter, axis, values) {
    const known = (node.placed ??= {})[letter];
    const scale = `${axis.range} ${axis._length}`;
    if (known?.scale === scale && isSame(known.values, values)) return known.pixels;
    node.placed[letter] = { scale, values, pixels: values.map((value) => (value === null ? NaN : rounded(axis.d2p(value)))) };
    return node.placed[letter].pixels;
  }

  function linePath(xs, ys, shape) {
    let [path, lastX] = ["", NaN];
    for (let i = 0; i < ys.length; i++) {
      const x = Number.isFinite(ys[i]) ? xs[i] : NaN;
      if (Number.isFinite(x)) path += Number.isFinite(lastX) ? shape(x, ys[i], lastX) : `M${x},${ys[i]}`;
      lastX = x;
    }
    return path;
  }

  // These give `[node, attribute, value]` for each change, or null if only Plotly can make it.
  function scatterChanges(node, trace, { xaxis, yaxis }) {
    const shape = LINE_SHAPES[trace.line?.shape ?? "linear"];
    if (!shape || trace.fill || trace.stackgroup || trace.connectgaps || trace.mode.includes("text")) return null;
    const xs = pixels(node, "x", xaxis, trace.x ?? trace.y.map((_, i) => trace.x0 + i * trace.dx));
    const ys = pixels(node, "y", yaxis, trace.y);
    const changes = [];
    if (trace.mode.includes("lines")) {
      const lines = [...node.querySelectorAll(".js-line")];
      if (!lines.length) return null;
      changes.push(...lines.map((line, i) => [line, "d", i ? "" : linePath(xs, ys, shape)]));
    }
    if (trace.mode.includes("markers")) {
      const dots = [...node.querySelectorAll(".point")];
      const placed = [...ys.keys()].filter((i) => Number.isFinite(xs[i] + ys[i]));
      if (!isSame(placed, dots.map((dot) => dot.__data__.i))) return null;
      changes.push(...placed.map((i, k) => [dots[k], "transform", `translate(${xs[i]},${ys[i]})`]));
    }
    return changes;
  }

  function barChanges(node, trace, { xaxis, yaxis, barmode }, before) {
    const bars = [...node.querySelectorAll(".point > path")];
    const isPlain = ["group", "overlay"].includes(barmode) && !(trace.orientation || trace.base || trace.text);
    // Without a width of their own, bars take theirs from the gaps between them.
    if (!isPlain || bars.length !== trace.y.length || !(trace.width || isSame(trace.x, before.x))) return null;
    return bars.map((bar, i) => {
      const { p, p0, p1 } = bar.parentNode.__data__;
      const [left, right] = [p0, p1].map((edge) => rounded(xaxis.c2p(edge - p + xaxis.d2c(trace.x[i]))));
      const [foot, top] = [0, trace.y[i] ?? 0].map((y) => rounded(yaxis.c2p(y)));
      return [bar, "d", `M${left},${foot}V${top}H${right}V${foot}Z`];
    });
  }

  function changesTo(plot, nodes, trace, index) {
    const [before, layout] = [plot.data[index], plot._fullLayout];
    if (isSame(trace.x, before.x) && isSame(trace.y, before.y)) return [];
    const node = nodes.find((each) => each.__data__?.[0]?.trace?.index === index);
    const keepsLabels = ["x", "y"].every((letter) => ["linear", "date"].includes(layout[`${letter}axis`].type) || isSame(trace[letter], before[letter]));
    if (!node || !keepsLabels || trace.xaxis || trace.yaxis || trace.error_x || trace.error_y) return null;
    return { scatter: scatterChanges, bar: barChanges }[trace.type]?.(node, trace, layout, before) ?? null;
  }

  // An axis with no range of its own follows its data, so they must not have changed.
  function keepsAxis(plot, data, layout, letter) {
    const { range } = layout[`${letter}axis`];
    if (range) return isSame(range, plot.layout[`${letter}axis`].range);
    return data.every((trace, i) => isSame(trace[letter], plot.data[i][letter]));
  }

  return {
    // All of a chart that gliding cannot change, as text to compare.
    frameOf: (data, layout) => JSON.stringify([data.map((trace) => Object.entries(trace).filter(([key]) => !FREE.has(key))), layout]),
    // For a chart whose frame is unchanged. It moves every trace or none, and says whether it did.
    move(plot, data, layout) {
      if (!["x", "y"].every((letter) => keepsAxis(plot, data, layout, letter))) return false;
      const nodes = [...plot.querySelectorAll(".cartesianlayer .trace")];
      const changes = data.map((trace, index) => changesTo(plot, nodes, trace, index));
      if (changes.includes(null)) return false;
      for (const [node, attribute, value] of changes.flat()) node.setAttribute(attribute, value);
      if (plot.querySelector(".hoverlayer > *")) Plotly.Fx.unhover(plot);
      plot.data = data;
      return true;
    },
  };
})();
