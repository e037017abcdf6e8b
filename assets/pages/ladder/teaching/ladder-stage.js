// Draws one month of the ladder animation: a row for each rung, and a dot for each worker.
window.jl ??= {};

jl.ladderStage = (() => {
  function shape(tag, attributes = {}, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  // For each month, the dots on each level in seat order. Newcomers take the seats that were left.
  function seating({ rungs, start, months }) {
    let rows = Array.from({ length: rungs + 1 }, () => []);
    start.forEach((level, dot) => rows[level].push(dot));
    return months.map(({ falls, rises }) => {
      const moved = new Map([...falls.map((dot) => [dot, 0]), ...rises]);
      rows = rows.map((row) => row.map((dot) => (moved.has(dot) ? null : dot)));
      for (const [dot, level] of moved) {
        const free = rows[level].indexOf(null);
        rows[level][free < 0 ? rows[level].length : free] = dot;
      }
      for (const row of rows) {
        for (let free; (free = row.indexOf(null)) >= 0; ) {
          const last = row.pop();
          if (free < row.length) row[free] = last;
        }
      }
      return rows;
    });
  }

  // The worker for a class to follow: of those who fall in the recession, the one who moves most.
  function mostEventful({ start, months }) {
    const fallen = months.filter(({ phase }) => phase === "Recession").flatMap(({ falls }) => falls);
    const moves = start.map(() => 0);
    for (const { rises } of months) for (const [dot] of rises) moves[dot]++;
    return fallen.sort((a, b) => moves[b] - moves[a])[0] ?? 0;
  }

  // A level is as tall as its fullest month needs, so that the ladder stands still while it plays.
  function measure(svg, seats) {
    const width = svg.getBoundingClientRect().width || 600;
    const em = parseFloat(getComputedStyle(svg).fontSize);
    const [left, right] = [(width < 500 ? 4.7 : 5.2) * em, 2.4 * em];
    const pitch = Math.min(Math.max((width - left - right) / 62, 8), 22);
    const columns = Math.max(Math.floor((width - left - right) / pitch) - 1, 1);
    const floors = [];
    let height = 0;
    for (let level = seats[0].length - 1; level >= 0; level--) {
      const lines = Math.ceil(Math.max(1, ...seats.map((rows) => rows[level].length)) / columns);
      const top = height + (level ? 0 : 0.5 * em);
      height = top + Math.max(lines * pitch + 0.7 * em, 1.4 * em);
      floors[level] = { top, bottom: height };
    }
    const place = (level, seat) => {
      const x = left + ((seat % columns) + 1) * pitch;
      const y = floors[level].bottom - (Math.floor(seat / columns) + 0.5) * pitch - 2;
      return `translate(${x.toFixed(1)}px, ${y.toFixed(1)}px)`;
    };
    return { width, height, left, end: width - right, pitch, floors, place };
  }

  function levelRow({ width, left, end, floors }, level) {
    const { top, bottom } = floors[level];
    const y = bottom - 5;
    return shape(
      "g",
      { class: level ? "rung" : "pool", "data-level": level },
      shape("rect", { x: left, y: top, width: end - left, height: bottom - top }),
      shape("line", { x1: left, x2: end, y1: bottom, y2: bottom }),
      shape("text", { x: left - 8, y }, level ? `Rung ${level}` : "No job"),
      shape("text", { class: "closed-label", x: end - 8, y }, "not viable"),
      shape("text", { class: "count", x: width, y }),
    );
  }

  // Builds the ladder in `svg`, and gives `show(month, milliseconds)`.
  return (svg, ladder) => {
    const seats = seating(ladder);
    const frame = measure(svg, seats);
    const rows = seats[0].map((_, level) => levelRow(frame, level));
    const rail = (x) => shape("line", { class: "rail", x1: x, x2: x, y1: 2, y2: frame.floors[1].bottom + 4 });
    const dots = ladder.start.map(() => shape("circle", { r: 0.39 * frame.pitch }));
    const followed = dots[mostEventful(ladder)];
    followed.classList.add("followed");
    followed.setAttribute("r", 0.7 * frame.pitch);
    svg.setAttribute("viewBox", `0 0 ${frame.width} ${frame.height + 2}`); // so that a copy in a report scales
    svg.replaceChildren(...rows, rail(frame.left), rail(frame.end), ...dots);
    svg.append(followed); // over its neighbours

    return (month, duration) => {
      const { falls, rises, lowest } = ladder.months[month];
      const risen = new Set(rises.map(([dot]) => dot));
      const jobless = seats[Math.max(month - 1, 0)][0];
      for (const animation of svg.getAnimations({ subtree: true })) animation.cancel();
      seats[month].forEach((row, level) => {
        rows[level].classList.toggle("closed", level > 0 && level < lowest);
        rows[level].querySelector(".count").textContent = row.length;
        row.forEach((dot, seat) => {
          const circle = dots[dot];
          const fell = falls.includes(dot);
          const move = risen.has(dot) ? (fell || jobless.includes(dot) ? "hired" : "climbed") : fell ? "fell" : "";
          const [from, to] = [circle.place, frame.place(level, seat)];
          Object.assign(circle.dataset, { level, move });
          circle.style.transform = circle.place = to;
          if (!duration || (from === to && !move)) return;
          // Separations fill the first half of the month, and search the second.
          const halfway = !fell ? from : level ? frame.place(0, jobless.length + falls.indexOf(dot)) : to;
          const path = [from, halfway, to].map((transform) => ({ transform, easing: "ease-in-out" }));
          if (fell && level) path[0].fill = path[1].fill = "var(--fell)";
          circle.animate(path, duration);
        });
      });
    };
  };
})();
