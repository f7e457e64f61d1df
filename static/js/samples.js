// Asks for new samples once typing pauses, and never in the middle of an input method's word.
const form = document.getElementById("part");
let timer;

function askSoon(event) {
  clearTimeout(timer);
  if (!event.isComposing) timer = setTimeout(() => form.dispatchEvent(new Event("settled")), 350);
}

form.addEventListener("input", askSoon);
form.addEventListener("compositionend", askSoon);
