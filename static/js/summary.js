const text = document.getElementById("summary");
const done = document.querySelector("[data-copied]");

document.querySelector("[data-print]").addEventListener("click", () => print());
document.querySelector("[data-copy]").addEventListener("click", async () => {
  text.select();
  // The clipboard API exists only on HTTPS and on loopback.
  if (navigator.clipboard) await navigator.clipboard.writeText(text.value);
  else document.execCommand("copy");
  done.textContent = done.dataset.copied;
});
