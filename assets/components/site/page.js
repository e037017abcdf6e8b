// The life of the page on screen: ask for its content when settings change, and hand out what comes back.
jl.page = (() => {
  const { controls, element, pins, requests, slots, state, tabs } = jl;
  const REST = 300; // milliseconds without a move before the slow results are asked for
  let page = null;
  let hasDrawn = false;
  let restTimer = null;
  let messages = { errors: [], notices: [] };
  let offline = false;

  // For styles and tests: "moving", "resting", or "done" once everything shown is current.
  const setPhase = (phase) => (document.body.dataset.phase = phase);

  function showMessages() {
    const line = (className) => (text) => element("p", { className }, text);
    const lost = offline ? ["The server is not answering. This page will catch up when it is back."] : [];
    document.getElementById("messages")?.replaceChildren(
      ...[...lost, ...messages.errors].map(line("message error")),
      ...messages.notices.map(line("message")),
    );
  }

  function ask(channel, settings, onAnswer) {
    requests[channel].ask({ page: page.name, settings, onAnswer });
  }

  function report(answer, aftermath) {
    const errors = answer.errors.map((error) => error.message);
    if (errors.length) errors.push(`${errors.pop()} ${aftermath}`);
    messages = { errors, notices: answer.notices ?? [] };
    showMessages();
  }

  function fill(answer) {
    const view = JSON.parse(answer.view);
    jl.captions.add(view, answer.caption);
    pins.makeRoom(view, !answer.more);
    return slots.fill(view);
  }

  function draw(answer, settings, isLatest) {
    hasDrawn = true;
    const drawn = fill(answer);
    if (!isLatest) return;
    if (!answer.more) return setPhase("done");
    slots.markStaleExcept(drawn);
    setPhase("resting");
    restTimer = setTimeout(() => askAtRest(settings), REST);
  }

  function askAtRest(settings) {
    ask("resting", settings, (answer) => {
      if (answer.view) fill(answer);
      else report(answer, "The faded results are out of date.");
      setPhase("done");
    });
  }

  // A bad link has no last good results to keep, so show what the rest of it asks for.
  function drawWithout(errors, settings) {
    const blamed = errors.map((error) => error.field).filter((name) => name in settings);
    const rest = Object.entries(settings).filter(([name]) => blamed.length && !blamed.includes(name));
    const fallback = Object.fromEntries(rest);
    ask("moving", fallback, (answer, isLatest) => {
      if (answer.view) draw(answer, fallback, isLatest);
      else if (isLatest && rest.length) drawWithout(answer.errors, fallback);
      else if (isLatest) setPhase("done");
    });
  }

  function refresh() {
    if (!page) return;
    const settings = state.get();
    clearTimeout(restTimer);
    requests.resting.cancel();
    setPhase("moving");
    controls.show();
    controls.awaitAnswer(page.name, settings, hasDrawn);
    pins.show();
    ask("moving", settings, (answer, isLatest) => {
      if (isLatest) {
        controls.show(answer);
        report(answer, hasDrawn ? "The last good results are still shown." : "Defaults are shown instead.");
      }
      if (answer.view) draw(answer, settings, isLatest);
      else if (isLatest && !hasDrawn) drawWithout(answer.errors, settings);
      else if (isLatest) setPhase("done");
    });
  }

  function stop() {
    page = null;
    controls.stopWaiting();
    clearTimeout(restTimer);
    requests.moving.cancel();
    requests.resting.cancel();
    setPhase("moving");
  }

  state.onChange(refresh);
  state.onLeave(stop);

  return {
    start(started) {
      page = started;
      hasDrawn = false;
      document.title = `${page.title} · jobladder`;
      for (const link of document.querySelectorAll("nav a[data-page]")) {
        link.ariaCurrent = link.dataset.page === page.name ? "page" : null;
      }
      pins.start();
      tabs.show();
      slots.reset();
      controls.reset(page.standIns);
      refresh();
    },
    refresh,
    setOffline(value) {
      if (value === offline) return;
      offline = value;
      showMessages();
    },
  };
})();
