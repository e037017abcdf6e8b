// A clicker sends arrows or Page Up and Down. They step through the class, unless a control needs them:
// one that was reached by Tab, or a box that is being edited.
jl.clicker = (() => {
  const STEPS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };
  const USES_ARROWS = "input, select, textarea, [role=menu], .scroller";
  let pointedAt = null; // the control last used by mouse or touch, until Tab is pressed
  let entered = null; // the box or menu whose value was just entered
  let lastKey = "";

  function needsArrows(target) {
    if (!target.closest(USES_ARROWS)) return false;
    if (target.type === "text") return target !== entered || target.ariaInvalid === "true";
    return target !== entered && !pointedAt?.contains(target);
  }

  const isAtEndOfBox = (box) => box.type === "text" && box.selectionStart === box.value.length;

  function steer(isActive, step) {
    document.addEventListener("keydown", (event) => {
      const { key, target } = event;
      if (!(key in STEPS) || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      if (!isActive() || document.querySelector("dialog[open], :popover-open")) return;
      if (key.startsWith("Arrow") && needsArrows(target)) {
        // → has nowhere to go in the box, so it enters the value and frees the next press.
        if (key === "ArrowRight" && !event.repeat && pointedAt?.contains(target) && isAtEndOfBox(target)) target.blur();
        return;
      }
      event.preventDefault();
      // Else half-typed text would be entered in the next lesson, and Firefox would move a menu all the same.
      if (target.matches(".control :is([type=text], select)")) target.blur();
      document.querySelector(".dropdown[open]")?.removeAttribute("open"); // it would cover the lesson
      if (!event.repeat) step(STEPS[key]);
    });
  }

  document.addEventListener("pointerdown", ({ target }) => {
    [pointedAt, entered, lastKey] = [target.closest(".control"), null, ""];
  });
  document.addEventListener("keydown", ({ key, target }) => {
    lastKey = key;
    if (key === "Tab") pointedAt = entered = null;
    if (key === "Enter") entered = target;
  });
  document.addEventListener("input", ({ target }) => {
    entered = target.matches("select") && !lastKey.startsWith("Arrow") ? target : null;
  });

  return { steer };
})();
