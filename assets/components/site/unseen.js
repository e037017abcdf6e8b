// Says above the results what has changed where the user cannot see it, and undoes it. See components/site/unseen.py.
jl.unseen = (() => {
  const { controls, element, state } = jl;
  let caption = {};
  let listed = [];

  const byId = (id) => document.getElementById(id);
  const isOff = (part) => getComputedStyle(part).display === "none";
  const valuesOfResult = () => caption.result?.sets ?? {};

  function isOutOfSight(name) {
    const control = document.querySelector(`.control[data-field="${name}"]`);
    return !control || control.closest(".drawer") || isOff(control) || isOff(control.parentElement);
  }

  function undoButton(label, changes, ariaLabel) {
    const onclick = () => {
      byId("results").focus({ preventScroll: true }); // the button is about to disappear
      state.change(changes);
    };
    return element("button", { className: "undo", ariaLabel, onclick }, label);
  }

  // The changes that end a result's use, and keep what the user has set since. It is null if no result is in use.
  function withoutResult() {
    const standing = Object.entries(valuesOfResult()).filter(([name, text]) => state.get()[name] === text);
    return standing.length ? Object.fromEntries([[caption.result.name], ...standing].map(([name]) => [name, null])) : null;
  }

  function showResult() {
    const [line, undone] = [byId("result-in-use"), withoutResult()];
    line.hidden = !undone;
    if (!undone) return;
    const { text, converged } = caption.result;
    line.classList.toggle("doubtful", !converged);
    line.replaceChildren(element("span", {}, text), undoButton("Stop using it", undone));
  }

  function showChanges(changes) {
    const line = byId("hidden-changes");
    const signature = JSON.stringify([changes, valuesOfResult()]);
    if (line.shown === signature) return;
    Object.assign(line, { shown: signature, hidden: !changes.length });
    if (line.hidden) return line.replaceChildren();
    const undone = (some) => Object.fromEntries(some.map(([name]) => [name, valuesOfResult()[name] ?? null]));
    const count = element("strong", {}, changes.length > 1 ? `${changes.length} hidden changes: ` : "Hidden change: ");
    const summary = element("summary", {}, count, changes.map(([, words]) => words).join(" · "));
    const item = (change) => element("li", {}, change[1], " ", undoButton("Undo", undone([change]), `Undo ${change[1]}`));
    const open = Boolean(line.querySelector("[open]"));
    const list = element("details", { open }, summary, element("ul", {}, ...changes.map(item)));
    line.replaceChildren(list, undoButton(changes.length > 1 ? "Undo all" : "Undo", undone(changes)));
  }

  // A drag only rewords what is listed: no line comes or goes until it ends.
  function show() {
    if (!byId("hidden-changes")) return;
    const changes = (caption.changed ?? []).filter(([name]) => name in state.get());
    if (controls.isDragging()) {
      const reworded = changes.filter(([name]) => listed.includes(name));
      return void (reworded.length && showChanges(reworded));
    }
    const unseen = changes.filter(([name]) => isOutOfSight(name));
    listed = unseen.map(([name]) => name);
    showChanges(unseen);
    showResult();
  }

  controls.onRelease(show);
  document.addEventListener("jl-view", show);
  state.onLeave(() => ([caption, listed] = [{}, []]));

  return {
    // Call once the slots are filled, as a page's script may then move or hide controls.
    update(latest) {
      caption = latest;
      show();
    },
    withoutResult,
  };
})();
