// The form for a law that is described in stages.
/* global all, ask, changes, element, files, filledIn, listFiles, menu, one, part, translate, understand */
/* exported lawForm, describe */

/** @type {LawForm[]} */
const describedExamples = JSON.parse(part("described-examples").textContent);

/** @param {Element} holder */
const controlsIn = (holder) => /** @type {Field[]} */ ([...holder.querySelectorAll("[name]")]);

function lawForm() {
  const stages = all("#stages > li").map((item) => ({
    do: item.dataset.kind,
    ...filledIn(controlsIn(item)),
  }));
  return { heading: filledIn(controlsIn(part("law-heading"))), stages };
}

/** @param {Element} holder @param {Typed} typed */
function fillIn(holder, typed) {
  for (const control of controlsIn(holder)) {
    // It belongs to no form, so that the law outlasts an election's files.
    control.setAttribute("form", "none");
    const value = typed[control.name] ?? "";
    if (control instanceof HTMLInputElement && control.type === "checkbox") control.checked = Boolean(value);
    else if (value || !(control instanceof HTMLSelectElement)) control.value = [value].flat().join("\n");
    else control.selectedIndex = 0;
  }
}

/** @param {Typed} typed */
function addStage(typed) {
  const template = one(`#stage-${typed.do}`, HTMLTemplateElement);
  const stage = /** @type {HTMLElement} */ (template.content.children[0].cloneNode(true));
  fillIn(stage, typed);
  stage.querySelector(".earlier")?.addEventListener("click", () => {
    stage.previousElementSibling?.before(stage);
    takeLaw();
  });
  stage.querySelector(".remove")?.addEventListener("click", () => {
    stage.remove();
    takeLaw();
  });
  part("stages").append(stage);
  translate();
  return stage;
}

/** @param {LawForm} form */
function showLawForm({ heading, stages }) {
  fillIn(part("law-heading"), heading);
  part("stages").replaceChildren();
  for (const stage of stages) addStage(stage);
}

/** A file goes into the form, unless that has no place for something in it. */
async function describe() {
  changes.law++;
  part("save-law").hidden = true;
  const isBegun = files.law.length > 0 || part("stages").childElementCount > 0;
  const reply = isBegun && menu("rule").value === "(described)" ? await ask("describe") : null;
  if (!reply) return;
  if (reply.form) {
    listFiles("law", []);
    showLawForm(reply.form);
  }
  part("law-form").hidden = files.law.length > 0;
  const sentences = reply.sentences ?? [];
  for (const [place, said] of all("#stages .said").entries()) said.textContent = sentences[place] ?? "";
  const others = [...(files.law.length ? sentences : []), ...(reply.notes ?? [])];
  part("law-in-words").replaceChildren(...others.map((sentence) => element("li", sentence)));
  if (reply.law) {
    const link = one("#save-law", HTMLAnchorElement);
    URL.revokeObjectURL(link.href);
    Object.assign(link, { href: URL.createObjectURL(new Blob([reply.law.text])), download: reply.law.name });
    link.hidden = false;
  }
}

function takeLaw() {
  understand();
  describe();
}

part("described").addEventListener("input", (event) => {
  if (event.target instanceof HTMLInputElement && event.target.type === "file") return;
  event.stopPropagation();
  if (event.target !== menu("law-example") && event.target !== menu("stage-kind")) takeLaw();
});
part("use-law-example").addEventListener("click", () => {
  listFiles("law", []);
  showLawForm(describedExamples[Number(menu("law-example").value)]);
  takeLaw();
});
part("add-stage").addEventListener("click", () => {
  controlsIn(addStage({ do: menu("stage-kind").value }))[0].focus();
  takeLaw();
});
menu("rule").addEventListener("input", describe);
menu("language").addEventListener("input", describe);
fillIn(part("law-heading"), { name: "my-law" });
