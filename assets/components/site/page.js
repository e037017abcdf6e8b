// The life of the page on screen: ask for its content when settings change, and hand out what comes back.
jl.page = (() => {
  const { controls, element, openings, pins, ranges, requests, slots, state, tabs, topics, unseen } = jl;
  const REST = 300; // milliseconds without a move before the slow results are asked for
  let page = null;
  let hasDrawn = false;
  let restTimer = null;
  let settle = null; // asks for the whole view, while only a drag's part of it is current
  let messages = { errors: [], notices: [] };
  let offline = false;
  let isRefused = false; // whether the present settings gave no results, so that those on screen are not theirs

  // For styles and tests: "moving", "resting", or "done" once everything shown is current.
  function setPhase(phase) {
    const { dataset } = document.body;
    if (dataset.phase !== phase || !controls.isDragging()) dataset.phase = phase; // each write wakes its observers
  }

  // A rule with `:has()` could hide it, but would be checked again at every step of a drag.
  const endFirstVisit = () => document.getElementById("first-visit")?.setAttribute("hidden", "");

  function showMessages() {
    const line = (className) => (text) => element("p", { className }, text);
    const lost = offline ? ["The server is not answering. This page will catch up when it is back."] : [];
    document.getElementById("messages")?.replaceChildren(
      ...[...lost, ...messages.errors].map(line("message error")),
      ...messages.notices.map(line("message")),
    );
    if (document.querySelector("#messages > *")) endFirstVisit();
  }

  function ask(channel, settings, onAnswer, hints = {}) {
    requests[channel].ask({ page: page.name, settings, onAnswer, ...hints });
  }

  function report(answer, aftermath) {
    const errors = answer.errors.map((error) => error.message);
    if (errors.length) errors.push(`${errors.pop()} ${aftermath}`);
    messages = { errors, notices: answer.notices ?? [] };
    showMessages();
  }

  function fill(answer, moving = false) {
    const view = JSON.parse(answer.view);
    jl.captions.add(view, answer.caption);
    pins.makeRoom(view, !answer.more && !moving);
    slots.fill(view, { moving });
    unseen.update(answer.caption);
    const isClosed = (name) => answer.closed?.includes(document.getElementById(`slot-${name}`).closest("[data-panel]")?.dataset.panel);
    slots.markStale((name) => (answer.more ? !(name in view) : answer.omitted?.includes(name) || isClosed(name)));
  }

  function draw(answer, settings, isLatest, pause = REST) {
    hasDrawn = true;
    endFirstVisit();
    fill(answer);
    if (!isLatest) return;
    if (!answer.more) return setPhase("done");
    setPhase("resting");
    restTimer = setTimeout(() => askAtRest(settings), pause);
  }

  function drawInDrag(answer, isLatest) {
    fill(answer, true);
    if (!isLatest) return;
    settle = () => refresh({ settling: true });
    if (controls.isDragging()) restTimer = setTimeout(settle, REST);
    else settle();
  }

  function askAtRest(settings, partial = true) {
    const onAnswer = (answer) => {
      if (answer.view) fill(answer);
      else report(answer, "The faded results are out of date.");
      if (answer.partial) askAtRest(settings, false);
      else setPhase("done");
    };
    ask("resting", settings, onAnswer, { partial });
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

  function refresh({ settling = false, tab } = {}) {
    if (!page) return;
    const settings = tab ? { ...state.get(), tab } : state.get();
    const inDrag = hasDrawn && controls.isDragging() && !settling;
    clearTimeout(restTimer);
    settle = null;
    requests.resting.cancel();
    setPhase("moving");
    controls.show();
    controls.awaitAnswer(page.name, settings, hasDrawn);
    pins.show();
    const onAnswer = (answer, isLatest) => {
      if (isLatest) {
        isRefused = !answer.view;
        controls.show(answer);
        report(answer, hasDrawn ? "The last good results are still shown." : "Defaults are shown instead.");
      }
      if (answer.view && inDrag) drawInDrag(answer, isLatest);
      else if (answer.view) draw(answer, settings, isLatest, settling ? 0 : REST);
      else if (isLatest && !hasDrawn) drawWithout(answer.errors, settings);
      else if (isLatest) finish();
    };
    ask("moving", settings, onAnswer, inDrag ? { only: slots.namesOnScreen(), next: controls.likelyNext() } : {});
  }

  // The last good results may have come in a drag, and still wait to be drawn whole.
  function finish() {
    slots.fill({});
    setPhase("done");
  }

  function stop() {
    page = settle = null;
    controls.stopWaiting();
    clearTimeout(restTimer);
    requests.moving.cancel();
    requests.resting.cancel();
    setPhase("moving");
  }

  function setOffline(value) {
    if (value === offline) return;
    offline = value;
    showMessages();
  }

  requests.onAttempt?.(setOffline); // a published copy has no server to lose
  state.onChange(refresh);
  state.onLeave(stop);
  controls.onRelease(() => settle?.());
  tabs.onNeed((tab) => refresh({ settling: true, tab }));

  return {
    start(started) {
      page = started;
      hasDrawn = false;
      document.title = `${page.title} · jobladder`;
      jl.navigation.mark(page.name);
      topics.start(page.topics);
      openings.start(page.openings);
      ranges.offerPresets();
      pins.start(() => isRefused);
      tabs.show();
      slots.reset();
      controls.reset(page.standIns);
      refresh();
    },
    refresh: () => refresh(),
    isRefused: () => isRefused,
    setOffline,
  };
})();
