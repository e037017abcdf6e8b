// Tables and charts as CSV: the same cells as components/export/spreadsheet.py gives.
jl.csv = (() => {
  function cell(item) {
    // A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
    const text = typeof item === "string" && /^\s*[=+\-@]/.test(item) ? `'${item}` : String(item ?? "");
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  function file(columns, rows, caption) {
    const lines = [
      [...columns, ...Object.keys(caption)],
      ...rows.map((row, i) => [...row, ...Object.values(caption).map((text) => (i ? null : text))]),
    ];
    return new Blob(["\ufeff", ...lines.map((line) => `${line.map(cell).join(",")}\r\n`)], { type: "text/csv" });
  }

  function points(trace) {
    const place = (letter, i) => (trace[letter] ? trace[letter][i] : (trace[`${letter}0`] ?? 0) + i * (trace[`d${letter}`] ?? 1));
    const names = { series: trace.name ?? "", scenario: trace.label ?? trace.name ?? "" };
    if (trace.z) return trace.z.flatMap((row, i) => row.map((value, j) => ({ ...names, x: place("x", j), y: place("y", i), value })));
    const extras = Object.entries({ label: trace.text, error: trace.error_y?.array }).filter(([, values]) => Array.isArray(values));
    return trace.y.map((y, i) => ({ ...names, x: place("x", i), y, ...Object.fromEntries(extras.map(([key, values]) => [key, values[i]])) }));
  }

  return {
    table: ({ columns, values }, caption) => file(columns, values.map((row) => row.map((item) => (item === "–" ? null : item))), caption),
    chart({ data, layout, holds = {} }, caption) {
      const all = data.flatMap(points);
      const extras = [...["label", "value", "error"].filter((key) => all.some((point) => key in point)), "scenario"];
      const titles = ["x", "y"].map((letter) => layout[`${letter}axis`].title?.text || (holds[letter] ?? letter));
      const onOneLine = (item) => (typeof item === "string" ? item.replaceAll("<br>", " ") : item);
      const rows = all.map((point) => ["series", "x", "y", ...extras].map((key) => onOneLine(point[key])));
      return file(["series", ...titles.map(onOneLine), ...extras], rows, caption);
    },
  };
})();
