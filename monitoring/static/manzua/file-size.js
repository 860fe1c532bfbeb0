// Refuses a file that is too large before it is sent.
const input = document.querySelector("[data-most-bytes]");

input.addEventListener("change", () => {
  input.setCustomValidity(input.files[0]?.size > Number(input.dataset.mostBytes) ? input.dataset.tooLarge : "");
  input.reportValidity();
});
