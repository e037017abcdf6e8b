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
