// Saves the pins as a file, and adds those of a file. The server reads and writes the format.
(() => {
  const pins = jl.pins;
  const message = () => document.getElementById("pin-message");

  async function post(action, body) {
    let reply;
    try {
      reply = await (await fetch(`${jl.site.prefix}${pins.setup().routes}/${action}`, { method: "POST", body })).json();
    } catch {
      throw new Error("The server is not answering.");
    }
    if (reply.error) throw new Error(reply.error);
    return reply;
  }

  async function save() {
    if (!pins.taken().length) throw new Error("Pin a scenario first.");
    const { text } = await post("save", new URLSearchParams(pins.taken().map((key) => [key, jl.state.get()[key]])));
    jl.files.offer(new Blob([text], { type: "application/json" }), jl.fileName(["scenarios", pins.names().join(" and ")], text, "json"));
    pins.say("");
  }

  // The server may spell a number differently from the slider that set it.
  const canonical = ([name, value]) => [name, name !== "name" && Number.isFinite(Number(value)) ? Number(value) : value];
  const identity = (pin) => JSON.stringify(Object.entries(pin).map(canonical).sort());

  function add(chosen) {
    const [free, used, changes] = [pins.free(), pins.names(), {}];
    chosen.forEach((pin, i) => {
      used.push(pins.unusedName(pin.name, used));
      changes[free[i]] = pins.encode({ ...pin, name: used.at(-1) });
    });
    jl.state.change(changes);
  }

  const counted = (list) => `${list.length} new scenario${list.length === 1 ? "" : "s"}`;

  // A file may hold more scenarios than there are pins, so each gets a button.
  function offer(fresh, doubts) {
    const room = pins.free().length;
    const advice = room ? "Choose which to pin." : "To pin another, remove a pin and load the file again.";
    pins.say([`The file holds ${counted(fresh)}, and there is room for ${room} of at most 4 pins.`, advice, ...doubts].join(" "));
    if (!room) return;
    const button = (pin) => {
      const onclick = () => {
        add([pin]);
        offer(fresh.filter((other) => other !== pin), doubts);
      };
      return jl.element("button", { className: "button", onclick }, pin.name);
    };
    message().append(jl.element("span", { className: "button-row" }, ...fresh.map(button)));
    message().scrollIntoView({ block: "nearest" });
  }

  async function load(file) {
    const reply = await post("load", file.slice(0, pins.setup().largestFile + 1));
    const held = pins.taken().map((key) => identity(pins.pinAt(key)));
    const fresh = reply.pins.map(pins.decode).filter((pin) => !held.includes(identity(pin)));
    if (fresh.length > pins.free().length) return offer(fresh, reply.doubts);
    add(fresh);
    pins.say([fresh.length ? `Loaded ${counted(fresh)}.` : "Its scenarios are already pinned.", ...reply.doubts].join(" "));
  }

  document.addEventListener("click", ({ target }) => {
    if (target.id === "pin-save") save().catch((error) => pins.say(`Not saved. ${error.message}`, true));
    if (target.id === "pin-load") document.getElementById("pin-file").click();
  });

  document.addEventListener("change", async ({ target }) => {
    if (target.id !== "pin-file" || !target.files.length) return;
    const [file] = target.files;
    await load(file).catch((error) => pins.say(`${file.name} was not loaded. ${error.message} Your pins are unchanged.`, true));
    target.value = ""; // so that the same file can be chosen again
  });
})();
