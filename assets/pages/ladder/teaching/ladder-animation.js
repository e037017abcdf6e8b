// The player of the ladder animation: play, pause, step and scrub. It keeps its month when a slider moves.
window.jl ??= {};

(() => {
  const MONTH = 1100; // milliseconds
  const MOVING = 900;
  const element = (...parts) => jl.element(...parts);
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  const players = new WeakMap();

  function legend() {
    const key = (move, label) => element("li", {}, element("span", { className: `dot-key ${move}` }), label);
    const keys = [key("", "Stayed"), key("climbed", "Climbed"), key("hired", "Hired"), key("fell", "Fell: lost the job"), key("followed", "Follow me")];
    return element("ul", { className: "dot-legend" }, ...keys);
  }

  function player(body) {
    let ladder, showMonth, timer, width;
    let month = 0;
    const last = () => ladder.months.length - 1;
    const button = (label, onclick, style = "") => element("button", { className: `button ${style}`, onclick }, label);
    const play = button("Play", () => (timer ? pause() : start()), "primary play");
    const back = button("Back", () => goTo(month - 1));
    const step = button("Step", () => goTo(month + 1, true));
    back.dataset.repeats = step.dataset.repeats = "";
    const scrubber = element("input", { type: "range", min: 0, step: 1, ariaLabel: "Month" });
    const phases = element("div", { className: "phases", ariaHidden: "true" });
    const clock = element("span", { className: "clock" });
    const phase = element("span", { className: "phase" });
    const readout = element("p", { className: "readout", ariaLive: "polite" });
    const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    Object.assign(svg, { role: "img", ariaLabel: "Workers on the rungs of the ladder. The text below describes the month." });
    scrubber.oninput = () => goTo(Number(scrubber.value));
    const track = element("div", { className: "scrubber" }, phases, scrubber);
    body.append(element("div", { className: "player" }, play, back, step, track, clock, phase), svg, legend(), readout);

    function show(next, moving = false) {
      const duration = moving && next <= last() && !calm.matches ? MOVING : 0;
      month = Math.min(Math.max(next, 0), last());
      const now = ladder.months[month];
      showMonth(month, duration);
      scrubber.value = month;
      clock.textContent = now.date ?? `Month ${month}`;
      scrubber.ariaValueText = `${clock.textContent}, ${now.phase}`;
      phase.textContent = body.dataset.cyclePhase = now.phase;
      readout.textContent = now.readout;
      back.ariaDisabled = month === 0;
      step.ariaDisabled = month === last();
    }

    function pause() {
      timer = clearInterval(timer);
      play.textContent = "Play";
      readout.ariaLive = "polite";
    }

    function start() {
      timer = setInterval(advance, MONTH);
      play.textContent = "Pause";
      readout.ariaLive = "off"; // a month passes faster than it can be read out
      if (month === last()) show(0);
      else advance();
    }

    function advance() {
      if (body.isConnected) show(month + 1, true);
      if (!body.isConnected || month === last()) pause();
    }

    function goTo(next, moving) {
      pause();
      show(next, moving);
    }

    function build() {
      width = body.clientWidth;
      showMonth = jl.ladderStage(svg, ladder);
      show(month);
    }

    // In the next frame, as building changes the height that is being watched.
    new ResizeObserver(() => requestAnimationFrame(() => body.isConnected && body.clientWidth !== width && build())).observe(body);

    return (content) => {
      ladder = content.ladder;
      scrubber.max = last();
      phases.replaceChildren(...ladder.months.map(({ phase }) => element("span", { className: phase.toLowerCase() })));
      build();
    };
  }

  (jl.painters ??= {}).animation = (body, content) => {
    if (!players.has(body)) players.set(body, player(body));
    players.get(body)(content);
  };
})();
