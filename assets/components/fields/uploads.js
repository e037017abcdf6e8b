// The control that takes a file. The server keeps the file, and its token becomes the setting.
jl.uploads = (() => {
  const { post, state } = jl;
  const also = (control) => JSON.parse(control.dataset.also ?? "{}");

  function show(control, token) {
    control.querySelector(".file-name").textContent = token.slice(token.indexOf(":") + 1);
    control.querySelector(".file-remove").hidden = !token;
  }

  async function send(control, file) {
    const { field, largest } = control.dataset;
    let problem = "";
    try {
      if (file.size > largest) throw new Error(`“${file.name}” is too large: the limit is ${largest / 1e6} MB.`);
      control.querySelector(".file-name").textContent = "Sending…";
      const held = state.get()[field] ?? "";
      const { token, mark, digest } = await post(`_uploads/${field}?${new URLSearchParams({ name: file.name })}`, file);
      // A link or a pin may ask for this very file, as another browser sent it. It is then read as they say.
      const sameContent = new RegExp(`[0-9a-f]{${mark.length}}${digest}`, "g");
      const renewed = Object.entries(state.get()).map(([name, text]) => [name, String(text).replace(sameContent, mark + digest)]);
      const others = Object.entries(also(control)).filter(([, value]) => !held.match(sameContent) || value !== null);
      const before = state.query();
      state.change({ ...Object.fromEntries([...renewed, ...others]), [field]: token });
      if (state.query() === before) state.announce(); // it had expired
    } catch (error) {
      problem = error.message;
    }
    show(control, state.get()[field] ?? "");
    if (problem) control.querySelector(".control-error").textContent = problem;
    control.shown = null; // so that the next answer replaces this message
  }

  document.addEventListener("change", async ({ target }) => {
    const control = target.closest(".control.upload");
    if (!control || !target.files.length) return;
    await send(control, target.files[0]);
    target.value = ""; // or choosing the same file again, once corrected, would do nothing
  });

  document.addEventListener("click", ({ target }) => {
    const control = target.closest(".control.upload");
    if (target.matches(".file-choose")) control.querySelector("[type=file]").click();
    if (!target.matches(".file-remove")) return;
    control.querySelector(".file-choose").focus();
    const names = [control.dataset.field, ...Object.keys(also(control))];
    state.change(Object.fromEntries(names.map((name) => [name, null])));
  });

  return { show };
})();
