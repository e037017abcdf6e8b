// The switch at the top of a model's controls. Each side is a set of values, and at most one side holds.
(() => {
  const { controls, ranges, unseen } = jl;

  controls.adjustAnswers((answer) => {
    const note = document.getElementById("switch-note");
    if (!note || !answer.switch) return answer;
    if (note.textContent !== answer.switch.note) note.textContent = answer.switch.note;
    for (const side of document.querySelectorAll("[data-side]")) {
      const pressed = String(side.textContent === answer.switch.side);
      if (side.ariaPressed !== pressed) side.ariaPressed = pressed;
    }
    return answer;
  });

  document.addEventListener("click", ({ target }) => {
    const side = target.closest("[data-side]");
    // A side is a whole economy, and so takes the place of one that a search found.
    if (side) ranges.choose({ ...unseen.withoutResult(), ...JSON.parse(side.dataset.side) });
  });
})();
