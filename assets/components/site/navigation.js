// Marks the open page in the header. A heading that lists it also names it. See components/site/navigation.py.
jl.navigation = {
  mark(name) {
    for (const link of document.querySelectorAll("nav a[data-page]")) link.ariaCurrent = link.dataset.page === name ? "page" : null;
    for (const label of document.querySelectorAll(".nav-open-page")) {
      label.textContent = label.closest(".dropdown").querySelector("[aria-current]")?.textContent ?? "";
    }
  },
};
