// A finger that lands on a slider may mean to scroll. The browser moves the thumb at once, so that is
// taken back until the finger has gone sideways, or has lifted in a tap.
// Nor can a finger place the caret in a small box, so its first tap selects the number, and typing replaces it.
(() => {
  const SLOP = 8; // pixels that a finger must travel before its direction counts
  const COASTING = 100; // milliseconds after a scroll in which a touch only stops it
  let touched = null;
  let lastScroll = null;
  let openedBox = null;

  function start({ target, changedTouches: [finger], timeStamp }) {
    openedBox = target.matches(":is(.control-head, .amount) [type=text]:read-write:not(:focus)") ? target : null;
    if (target.type !== "range") return;
    const stopsScroll = lastScroll?.target.contains(target) && timeStamp - lastScroll.timeStamp < COASTING;
    touched = { slider: target, value: target.value, x: finger.clientX, y: finger.clientY, stopsScroll };
  }

  function move({ target, changedTouches: [finger] }) {
    if (target !== touched?.slider || touched.scrolls) return;
    const [across, down] = [finger.clientX - touched.x, finger.clientY - touched.y].map(Math.abs);
    if (Math.hypot(across, down) < SLOP) return;
    if (across > down) touched = null;
    else touched.scrolls = true;
  }

  function end({ target, type }) {
    if (target !== touched?.slider) return;
    const { wanted, scrolls, stopsScroll } = touched;
    touched = null;
    if (wanted === undefined || scrolls || stopsScroll || type === "touchcancel") return;
    target.value = wanted;
    target.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function takeBack(event) {
    if (event.target !== touched?.slider) return;
    event.stopImmediatePropagation();
    touched.wanted = touched.slider.value;
    touched.slider.value = touched.value;
  }

  function click({ target }) {
    if (target === openedBox) target.select();
    openedBox = null;
  }

  const scroll = ({ target, timeStamp }) => (lastScroll = { target, timeStamp });
  const listeners = { scroll, click, touchstart: start, touchmove: move, touchend: end, touchcancel: end, input: takeBack };
  for (const [type, listener] of Object.entries(listeners)) addEventListener(type, listener, { capture: true, passive: true });
})();
