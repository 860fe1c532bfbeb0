// A button with data-tick ticks the records that match its selector, and unticks the rest.
for (const button of document.querySelectorAll("[data-tick]")) {
  button.addEventListener("click", () => {
    for (const box of button.form.querySelectorAll("[name=chosen]")) box.checked = box.matches(button.dataset.tick);
  });
}
