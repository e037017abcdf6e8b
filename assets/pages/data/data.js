// The Data page's menu of steps takes its entries from the table of steps.
document.addEventListener("jl-painted", ({ target }) => {
  const menu = document.getElementById("box-data_step");
  if (!menu || target.dataset.slot !== "steps") return;
  const { rows } = jl.slots.contentOf(target);
  for (const option of menu.options) {
    if (option.value === "last") continue;
    const row = rows.find(([number]) => number === option.value);
    option.hidden = !row;
    option.textContent = row ? `${option.value}. ${row[1]}` : option.value;
  }
});

// A question of the page's comes with its answers, as buttons.
document.addEventListener("jl-painted", ({ target }) => {
  if (target.dataset.slot !== "summary" || !document.getElementById("box-data_step")) return;
  target.querySelector(".answers")?.remove();
  const buttons = (jl.slots.contentOf(target).answers ?? []).map(({ label, settings }) =>
    jl.element("button", { className: "button", onclick: () => jl.state.change(settings) }, label));
  if (buttons.length) target.querySelector(".sentence").after(jl.element("div", { className: "button-row answers" }, ...buttons));
});
