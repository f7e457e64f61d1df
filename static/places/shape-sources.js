// Where shapes come from besides the pen: the agency's saved areas, and files.
import { element, fetchJson } from "./common.js";

export function attachLibrary(editor) {
  const panel = editor.querySelector(".shape-library");
  const agency = editor.closest("[data-agency]")?.dataset.agency;
  if (!agency) return panel.remove();
  const url = editor.dataset.savedUrl.replace("/-/", `/${agency}/`);
  const failed = () => ({ message: editor.words("failed") });

  function button(key, area, onClick) {
    const node = element("button", { type: "button", class: `btn btn-sm btn-outline-${key === "use" ? "primary" : "secondary"}` }, editor.words(key));
    node.ariaLabel = `${editor.words(key)} ${area.name}`;
    node.addEventListener("click", onClick);
    return node;
  }

  function item(area) {
    const use = button("use", area, () => {
      editor.add([area]);
      editor.say(editor.words("added", area));
    });
    const rename = button("rename", area, () => {
      const name = prompt(editor.words("newName"), area.name);
      if (name) send({ action: "rename", area: area.id, name });
    });
    const remove = button("delete", area, () => confirm(editor.words("confirmDelete", area)) && send({ action: "delete", area: area.id }));
    return element("li", { class: "shape-head" }, element("span", {}, area.name), use, rename, remove);
  }

  function show({ areas, message }) {
    if (message) editor.say(message);
    if (!areas) return;
    const items = areas.length ? areas.map(item) : [element("li", { class: "empty" }, editor.words("nothingSaved"))];
    panel.querySelector("ul").replaceChildren(...items);
  }

  async function send(fields) {
    const answer = await editor.post(url, fields).catch(failed);
    if (answer.exists) return confirm(answer.message) && send({ ...fields, replace: "yes" });
    show(answer);
    editor.status.scrollIntoView({ block: "nearest" });
  }

  panel.addEventListener("toggle", async () => panel.open && show(await fetchJson(url).catch(failed)));
  return { save: (shape) => send({ action: "save", ...shape }) };
}

export function attachFile(editor) {
  const panel = editor.querySelector(".shape-file");
  const [input, report, questions, columns, radius] = ["[type=file]", ".file-report", ".file-questions", ".file-columns", ".file-radius"].map((part) => panel.querySelector(part));
  const tell = (lines) => report.replaceChildren(...lines.map((line) => element("p", {}, line)));

  function ask({ fields, titles }) {
    columns.replaceChildren(...fields.map(({ key, label, column }) => {
      const options = [element("option", { value: "" }, editor.words("noColumn")), ...titles.map((title, at) => element("option", { value: at }, title))];
      const select = element("select", { class: "form-select form-select-sm", "data-field": key }, ...options);
      select.value = column ?? "";
      return element("label", {}, label, select);
    }));
  }

  async function load() {
    if (!input.files[0]) return;
    const chosen = [...columns.querySelectorAll("select")].map((select) => [`column-${select.dataset.field}`, select.value]);
    const fields = { file: input.files[0], radius: radius.firstElementChild.value, circles: editor.dataset.circles, ...Object.fromEntries(chosen) };
    panel.ariaBusy = "true";
    const answer = await editor.post(editor.dataset.readUrl, fields).catch(() => ({ error: editor.words("failed") }));
    panel.ariaBusy = "false";
    if (answer.columns) ask(answer.columns);
    questions.hidden = !answer.question;
    radius.hidden = !answer.radius;
    if (answer.question) return tell([answer.question]);
    input.value = "";
    if (answer.error) return tell([answer.error]);
    const { shapes, places, problems } = answer;
    const picker = editor.closest("[data-entry]")?.querySelector("place-picker");
    if (shapes.length) editor.add(shapes);
    if (places.length && picker) await picker.addNames(places);
    else if (places.length) problems.unshift(editor.words("noPicker", { names: places.slice(0, 10).join(" ") }));
    tell([editor.words("loaded", { shapes: shapes.length, places: picker ? places.length : 0 }), ...problems]);
  }

  editor.mute(panel);
  input.addEventListener("change", () => {
    columns.replaceChildren();
    radius.firstElementChild.value = "";
    load();
  });
  questions.querySelector("button").addEventListener("click", load);
}
