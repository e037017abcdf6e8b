// A finger that lands on a slider may mean to scroll. The browser moves the thumb at once, so that is
// taken back until the finger has gone sideways. A tap still works, as the browser repeats it as a click.
(() => {
  const SLOP = 8; // pixels that a finger must travel before its direction counts
  let touched = null;

  function start({ target, changedTouches: [finger] }) {
    if (target.type === "range") touched = { slider: target, value: target.value, x: finger.clientX, y: finger.clientY };
  }

  function move({ target, changedTouches: [finger] }) {
    if (target !== touched?.slider || touched.scrolls) return;
    const [across, down] = [finger.clientX - touched.x, finger.clientY - touched.y].map(Math.abs);
    if (Math.hypot(across, down) < SLOP) return;
    if (across > down) touched = null;
    else touched.scrolls = true;
  }

  function end({ target }) {
    if (target === touched?.slider) touched = null;
  }

  function takeBack(event) {
    if (event.target !== touched?.slider) return;
    event.stopImmediatePropagation();
    touched.slider.value = touched.value;
  }

  const listeners = { touchstart: start, touchmove: move, touchend: end, touchcancel: end, input: takeBack };
  for (const [type, listener] of Object.entries(listeners)) addEventListener(type, listener, { capture: true, passive: true });
})();
