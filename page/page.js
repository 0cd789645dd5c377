// The form, and showing the replies. Whatever comes from a user's file is only ever set as text.
/* global Engine, describe, lawForm */

/** @typedef {{name: string, rule: string, options: Record<string, string>, table: string}} Example */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Field */

/** @template {Element} Kind @param {string} selector @param {new () => Kind} kind */
function one(selector, kind) {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`the page lacks ${selector}`);
  return found;
}
const part = (/** @type {string} */ id) => one(`#${id}`, HTMLElement);
const menu = (/** @type {string} */ id) => one(`#${id}`, HTMLSelectElement);
const all = (/** @type {string} */ selector) =>
  /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

/** @param {string} tag @param {...(string | Node)} content */
function element(tag, ...content) {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

/** @type {{texts: Record<string, Record<string, string>>, examples: Example[]}} */
const { texts, examples } = JSON.parse(part("content").textContent);
const engine = new Engine();
const pasted = one("#pasted", HTMLTextAreaElement);
const reportFrame = one("#report", HTMLIFrameElement);
/** The files in each of the file fields. @type {Record<string, File[]>} */
const files = {
  votes: [],
  law: [],
  official: [],
  sizes: [],
  published: [],
  budgets: [],
  changes: [],
  recount: [],
  certificate: [],
  inputs: [],
};
/** The roles that the user gave to columns, by their titles. @type {Map<string, string>} */
const roles = new Map();
/** Counts the changes in each view, so that a reply to an earlier state is never shown. */
const changes = { audit: 0, question: 0, law: 0, verify: 0 };
/** What the form's button does, by the view that it is in. @type {"count" | "dispute" | "reconcile"} */
let formsJob = "count";
/** Each view's answer, for as long as it holds. @type {Map<string, Reply>} */
const answers = new Map();
let openQuestions = 0;
let lastPasted = "";
/** The web table whose text is being pasted. */
let pastedHtml = "";
/** Of the votes, the file that the pasted text stands for. @type {File | null} */
let pastedFile = null;
let isExample = false;
let pointedAt = "";
/** Those of the first file's columns. @type {string[]} */
let titles = [];
/** What the buttons do, while the page asks about new votes. @type {Record<string, () => void>} */
let arrival = {};
const ROWS_AT_ONCE = 2000;
const searchField = one("#search", HTMLInputElement);
/** @type {string[][]} */
let everyRow = [];
let foundRows = everyRow;

// ---- Asking

/** The fields that are filled in, by name. @param {HTMLElement[]} fields */
function filledIn(fields) {
  /** @type {Record<string, string | string[] | boolean>} */
  const found = {};
  for (const field of /** @type {Field[]} */ (fields)) {
    const lines = field.value
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
    if (field instanceof HTMLInputElement && field.type === "checkbox") {
      if (field.checked) found[field.name] = true;
    } else if (lines.length) {
      found[field.name] = field instanceof HTMLTextAreaElement ? lines : lines[0];
    }
  }
  return found;
}

function auditRequest() {
  const reading = filledIn(all("#reading [name]"));
  const given = [...roles].filter(([, role]) => role !== "ignore").map(([title, role]) => [role, title]);
  const leftOut = [...roles].filter(([, role]) => role === "ignore").map(([title]) => title);
  return {
    rule: menu("rule").value,
    options: filledIn(all(".options:not([hidden]) [name]")),
    reading: {
      ...reading,
      columns: Object.fromEntries(given),
      ignore: [reading.ignore ?? [], leftOut].flat(),
    },
    question: filledIn(all("#question [name]:not(.row *)")),
    goal: goalAsked(),
    budgetRows: rowsOf("budget"),
    changeRows: rowsOf("change"),
    annulRows: rowsOf("annul"),
    title: one("#title", HTMLInputElement).value,
    author: one("#author", HTMLInputElement).value,
    lawForm: lawForm(),
    formsJob,
    margins: one("#margins", HTMLInputElement).checked,
  };
}

/** Gives null if the view has changed since. @param {"understand" | "describe" | "count" | "dispute" | "reconcile" | "verify"} job */
async function ask(job) {
  const view = job === "verify" ? "verify" : job === "describe" ? "law" : "audit";
  const isLong = job !== "understand" && job !== "describe";
  const state = () => changes[view] + (view === "audit" && isLong ? changes.question : 0);
  const asked = state();
  const isWanted = () => asked === state();
  const { certificate, inputs, ...ofTheElection } = files;
  const request = { job, language: menu("language").value, ...auditRequest() };
  const progress = (/** @type {string} */ text) => part("progress").replaceChildren(text);
  progress(part("working").textContent);
  part("busy").hidden = ++openQuestions === 0;
  const reply = await engine.ask(request, view === "verify" ? { certificate, inputs } : ofTheElection, {
    isWanted,
    isLong,
    progress,
  });
  part("busy").hidden = --openQuestions === 0;
  if (!reply || !isWanted()) return null;
  if (view === "audit" && isLong && job !== formsJob) return reply;
  const step = view === "audit" && isLong ? "count" : job;
  part(`${step}-error`).replaceChildren(
    reply.failure ? part(reply.failure).textContent : (reply.error ?? ""),
  );
  for (const remedies of all(`#${step}-remedies`)) {
    remedies.replaceChildren(...(reply.remedies ?? []).map((remedy) => buttonFor(remedy, step === "count")));
  }
  return reply;
}

/** The answers of every view go, since they were to the votes or the law as they stood. */
function forgetAnswers() {
  answers.clear();
  hideAnswer();
}

function hideAnswer() {
  part("result").hidden = true;
  document.body.classList.remove("has-report");
  for (const id of ["count-error", "count-remedies", "open-questions"]) part(id).replaceChildren();
}

// ---- Other ways to read the files

/** @param {Answer} answer @param {boolean} countsAgain */
function buttonFor({ label, flags }, countsAgain) {
  const button = Object.assign(element("button", label), { type: "button" });
  button.addEventListener("click", async () => {
    for (const [name, value] of flags) setFlag(name, value);
    await understand();
    if (countsAgain) await count();
  });
  return button;
}

/** It fills in the flag's field, where it can be seen and undone. @param {string} name @param {string} value */
function setFlag(name, value) {
  const [role, title] = value.split(/=(.*)/s);
  if (name === "column" && titles.includes(title)) return giveRole(title, role);
  const own = `[name=${name.replace("-", "_")}]`;
  const [field] = /** @type {Field[]} */ (all(`#reading ${own}, .options:not([hidden]) ${own}`));
  if (field instanceof HTMLInputElement && field.type === "checkbox") field.checked = true;
  else field.value = field instanceof HTMLTextAreaElement ? `${field.value}\n${value}`.trim() : value;
}

/** @param {NonNullable<Reply["questions"]>} questions */
function showQuestions(questions) {
  const boxes = questions.map(({ question, why, answers: ways }) => {
    const buttons = element("p", ...ways.map((answer) => buttonFor(answer, true)));
    buttons.className = "actions";
    const heading = Object.assign(element("h3", question), { tabIndex: -1 });
    return Object.assign(element("div", heading, element("p", why), buttons), { className: "asked" });
  });
  part("open-questions").replaceChildren(...boxes);
  all("#open-questions h3")[0]?.focus();
}

/** @param {NonNullable<Reply["grid"]>} grid */
function showGrid(grid) {
  const cellOf = (/** @type {{title: string, label: string}} */ { title, label }) => {
    const cell = element("td", label);
    cell.addEventListener("click", () => pointAt(cell, title));
    return cell;
  };
  part("cells").replaceChildren(...grid.map((cells) => element("tr", ...cells.map(cellOf))));
  part("pointing").hidden = grid.length === 0;
  part("pointed").hidden = true;
}

/** @param {HTMLElement} cell @param {string} title */
function pointAt(cell, title) {
  for (const other of all("#cells .pointed")) other.className = "";
  cell.className = "pointed";
  pointedAt = title;
  part("pointed-at").textContent = cell.textContent;
  part("pointed").hidden = !title;
  menu("meaning").value = "";
  menu("meaning").focus();
}

function takeMeaning() {
  const [meaning, role] = menu("meaning").value.split(":");
  const [first = "", last = ""] = one("[name=parties]", HTMLInputElement).value.split("..");
  if (meaning === "first") setFlag("parties", `${pointedAt}..${last}`);
  else if (meaning === "last") setFlag("parties", `${first || pointedAt}..${pointedAt}`);
  else if (meaning) setFlag(meaning, role ? `${role}=${pointedAt}` : pointedAt);
}

/** @param {string} id @param {string[] | undefined} lines */
function showLines(id, lines) {
  part(id).replaceChildren(...(lines ?? []).map((line) => element("li", line)));
}

// ---- The table, as it was understood

function understand() {
  changes.audit++;
  forgetAnswers();
  return showTable();
}

/** @returns {Promise<void>} */
async function showTable() {
  part("understand-error").replaceChildren();
  part("understand-remedies").replaceChildren();
  part("no-table").hidden = files.votes.length > 0;
  part("table").hidden = true;
  for (const options of all(".options")) options.hidden = options.dataset.rule !== menu("rule").value;
  part("described").hidden = menu("rule").value !== "(described)";
  part("understood").hidden = files.votes.length === 0;
  const reply = files.votes.length ? await ask("understand") : null;
  if (!reply) return;
  const { suggested, columns = [] } = reply;
  titles = columns.map(({ title }) => title);
  if (suggested && !menu("rule").value) {
    chooseRule(suggested.rule, suggested.options);
    return understand();
  }
  const gone = [...roles.keys()].filter((title) => !titles.includes(title));
  if (columns.length && gone.length) {
    for (const title of gone) roles.delete(title);
    return understand();
  }
  showGrid(reply.grid ?? []);
  showColumns(columns);
  showChoices(reply.choices ?? {});
  showLines("notes", reply.notes);
  showLines("warnings", reply.warnings);
  part("table").hidden = !reply.rows;
  part("no-official").hidden = Boolean(reply.isAudit);
  part("head").replaceChildren(tableRow("th", reply.header ?? []));
  everyRow = reply.rows ?? [];
  search();
  if (reply.error || reply.warnings?.length) one("#corrections", HTMLDetailsElement).open = true;
}

/** @param {string} tag @param {string[]} cells */
const tableRow = (tag, cells) => element("tr", ...cells.map((cell) => element(tag, cell)));
/** Without case and accents. @param {string} text */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function search() {
  const words = folded(searchField.value).split(/\s+/).filter(Boolean);
  const hasEveryWord = (/** @type {string} */ text) => words.every((word) => text.includes(word));
  foundRows = words.length ? everyRow.filter((cells) => hasEveryWord(folded(cells.join(" ")))) : everyRow;
  part("rows-found").textContent = `${foundRows.length} / ${everyRow.length}`;
  part("rows").replaceChildren();
  showMoreRows();
}

/** A very long table is laid out as the reader comes to it. */
function showMoreRows() {
  const shown = part("rows").childElementCount;
  part("rows").append(...foundRows.slice(shown, shown + ROWS_AT_ONCE).map((cells) => tableRow("td", cells)));
}

/** @param {NonNullable<Reply["columns"]>} columns */
function showColumns(columns) {
  const focused = all("#columns select").indexOf(/** @type {HTMLElement} */ (document.activeElement));
  const fields = columns.map(({ title, label, role }) => {
    const choice = /** @type {HTMLSelectElement} */ (menu("role").cloneNode(true));
    choice.removeAttribute("id");
    const usual = [...choice.options].find((option) => role && option.value === role);
    if (usual) choice.options[0].text = `${usual.text} (${choice.options[0].text})`;
    choice.value = roles.get(title) ?? "";
    choice.addEventListener("input", () => giveRole(title, choice.value));
    return element("label", element("span", label), choice);
  });
  part("columns").replaceChildren(...fields);
  all("#columns select")[focused]?.focus();
}

/** A role belongs to one column. @param {string} title @param {string} role */
function giveRole(title, role) {
  for (const [other, held] of roles) {
    if (other === title || (held === role && role !== "ignore")) roles.delete(other);
  }
  if (role) roles.set(title, role);
}

// ---- The dispute's question

function goalAsked() {
  const ticked = /** @type {HTMLInputElement[]} */ (all("#majority :checked"));
  return {
    kind: menu("goal-kind").value,
    name: one("#goal-name", HTMLInputElement).value.trim(),
    parties: ticked.map((box) => box.value),
  };
}

/** Those in which anything is filled in. @param {"budget" | "change" | "annul"} kind */
function rowsOf(kind) {
  const fieldsIn = (/** @type {number} */ place) => all(`#${kind}-rows > :nth-child(${place + 1}) [name]`);
  const rows = all(`#${kind}-rows > *`).map((_, place) => filledIn(fieldsIn(place)));
  return rows.filter((row) => Object.keys(row).length);
}

/** @param {NonNullable<Reply["choices"]>} choices */
function showChoices(choices) {
  for (const list of all("#question datalist")) {
    list.replaceChildren(...(choices[list.id] ?? []).map((name) => new Option("", name)));
  }
  const ticked = goalAsked().parties;
  const boxes = (choices.parties ?? []).map((party) => {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", value: party });
    box.checked = ticked.includes(party);
    return Object.assign(element("label", box, " ", party), { className: "tick" });
  });
  part("majority").replaceChildren(...boxes);
}

function showTheGoalsFields() {
  const kind = menu("goal-kind").value;
  for (const own of all("[data-goals]")) own.hidden = !own.dataset.goals?.split(" ").includes(kind);
}

/** @param {string} kind */
function addRow(kind) {
  const row = /** @type {HTMLElement} */ (
    one(`#${kind}-row`, HTMLTemplateElement).content.children[0].cloneNode(true)
  );
  const remove = /** @type {HTMLElement} */ (part("remove").cloneNode(true));
  remove.removeAttribute("id");
  remove.addEventListener("click", () => {
    row.remove();
    takeQuestion();
  });
  row.append(remove);
  part(`${kind}-rows`).append(row);
  translate();
  row.querySelector("input")?.focus();
}

/** The table stays as it was understood. Only an answer to the earlier question goes. */
function takeQuestion() {
  changes.question++;
  answers.delete("dispute");
  hideAnswer();
  showTheGoalsFields();
  for (const votes of all("#change-rows [data-of-votes]")) {
    votes.hidden = Boolean(votes.parentElement?.querySelector("select")?.value);
  }
}

function takeFiling() {
  changes.question++;
  forgetAnswers();
}

// ---- The files, and what lasts only as long as they do

/** @param {string} field @param {File[]} chosen */
function listFiles(field, chosen) {
  files[field] = chosen;
  const items = chosen.map((file) => {
    const remove = /** @type {HTMLElement} */ (part("remove").cloneNode(true));
    remove.removeAttribute("id");
    const others = chosen.filter((other) => other !== file);
    remove.addEventListener("click", () => keepFiles(field, others));
    return element("li", element("span", file.name), " ", remove);
  });
  part(`${field}-names`).replaceChildren(...items);
  for (const removeAll of all(`#${field}-remove`)) removeAll.hidden = chosen.length === 0;
}

/** @param {string} field @param {File[]} chosen @returns {Promise<void>} */
function setFiles(field, chosen) {
  listFiles(field, chosen);
  if (field === "law") describe();
  return field === "certificate" || field === "inputs" ? verify() : understand();
}

/** @param {string} field @param {File[]} kept */
function keepFiles(field, kept) {
  if (field === "votes" && kept.length === 0) forgetElection();
  if (field === "certificate") listFiles("inputs", []);
  if (field === "votes" && !kept.some((file) => file === pastedFile)) pasted.value = lastPasted = "";
  setFiles(field, kept);
}

/**
 * No file is dropped unasked, and none is added to another election's.
 * @param {string} name @param {{add?: () => void, replace: () => void, neither?: () => void}} choices
 */
function askAboutNewVotes(name, choices) {
  if (!files.votes.length || isExample) return choices.replace();
  arrival = choices;
  part("arrived").textContent = `${name}:`;
  part("add").hidden = !choices.add;
  part("add-or-replace").hidden = false;
  part("replace").focus();
}

/** The first files take the law that was chosen before them. @param {File[]} chosen */
function replaceVotes(chosen) {
  if (files.votes.length) forgetElection();
  setFiles("votes", chosen);
}

/** @param {string} field @param {File[]} added */
function addFiles(field, added) {
  if (field === "votes") {
    const add = () => setFiles(field, [...files.votes, ...added]);
    const names = added.map(({ name }) => name).join(", ");
    return askAboutNewVotes(names, { add, replace: () => replaceVotes(added) });
  }
  // The inputs of the last certificate are none of the next one's.
  if (field === "certificate" && files.certificate.length) listFiles("inputs", []);
  const kept = files[field].filter((file) => !added.some(({ name }) => name === file.name));
  setFiles(field, one(`#${field}`, HTMLInputElement).multiple ? [...kept, ...added] : added.slice(0, 1));
}

/** One election's law, options and corrections must never be applied to another's files. */
function forgetElection() {
  one("#audit form", HTMLFormElement).reset();
  roles.clear();
  lastPasted = "";
  isExample = false;
  part("add-or-replace").hidden = true;
  for (const field of ["votes", "official", "sizes", "published", "budgets", "changes", "recount"])
    listFiles(field, []);
  for (const row of all("#question .row")) row.remove();
  showTheGoalsFields();
}

/** Pasted text is the same election for as long as it is only edited. */
function takePasted() {
  const table = pasted.value;
  const words = (/** @type {string} */ text) => text.split(/[\s,;|]+/).filter((word) => /\D/.test(word));
  const before = words(lastPasted);
  const still = new Set(words(table));
  const isEdit = 2 * before.filter((word) => still.has(word)).length >= before.length;
  const file = pastedHtml
    ? new File([`<!doctype html>${pastedHtml}`], "table.html")
    : new File([table], "table.csv");
  const chosen = table.trim() ? [file] : [];
  pastedHtml = "";
  const take = (/** @type {File[]} */ others) => {
    pasted.value = lastPasted = table;
    pastedFile = file;
    setFiles("votes", [...others, ...chosen]);
  };
  const replace = () => {
    if (files.votes.length) forgetElection();
    take([]);
  };
  const others = files.votes.filter((other) => other !== pastedFile);
  if (lastPasted && (isEdit || others.length)) {
    isExample = false;
    return take(others);
  }
  if (!others.length) return replace();
  askAboutNewVotes(file.name, { add: () => take(others), replace, neither: () => (pasted.value = "") });
}

/** @param {string} rule @param {Record<string, string>} options */
function chooseRule(rule, options) {
  menu("rule").value = rule;
  for (const field of /** @type {Field[]} */ (all(`[data-rule="${rule}"] [name]`))) {
    field.value = options[field.name] ?? field.value;
  }
}

/** @param {string} chosen */
function takeExample(chosen) {
  const { name, rule, options, table } = examples[Number(chosen)];
  const replace = () => {
    forgetElection();
    menu("example").value = chosen;
    chooseRule(rule, options);
    pasted.value = lastPasted = table;
    isExample = true;
    setFiles("votes", [(pastedFile = new File([table], name))]);
  };
  askAboutNewVotes(name, { replace, neither: () => (menu("example").value = "") });
}

// ---- The verdicts

async function count() {
  const job = formsJob;
  changes.question++;
  answers.delete(job);
  hideAnswer();
  if (part("understand-error").textContent === part("cancelled").textContent) showTable();
  if (!files.votes.length) return part("count-error").replaceChildren(part("no-table").textContent);
  const reply = await ask(job);
  if (reply?.downloads) answers.set(job, reply);
  if (job !== formsJob) return;
  if (reply?.questions) showQuestions(reply.questions);
  if (reply?.remedies) one("#corrections", HTMLDetailsElement).open = true;
  if (!reply?.downloads) return;
  showAnswer();
  part("headline").focus({ preventScroll: true });
  part("verdict").scrollIntoView();
}

function showAnswer() {
  const reply = answers.get(formsJob);
  if (!reply?.downloads) return;
  part("above").textContent = reply.above ?? "";
  part("headline").textContent = reply.headline ?? "";
  showLines("below", reply.below);
  part("verdict").className = !reply.isLawful ? "verdict bad" : reply.isAudit ? "verdict good" : "verdict";
  showLines("caveats", reply.warnings);
  for (const link of /** @type {HTMLAnchorElement[]} */ (all("#result a[download]"))) {
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(new Blob([reply.downloads[link.download]]));
  }
  reportFrame.srcdoc = new TextDecoder().decode(reply.downloads["report.html"]);
  part("result").hidden = false;
  keepForPrinting(reportFrame.srcdoc);
}

/** The browser's own Print would cut a frame off, so it gets a copy of the report. @param {string} source */
function keepForPrinting(source) {
  const report = new DOMParser().parseFromString(source, "text/html");
  const holder = part("printed").shadowRoot ?? part("printed").attachShadow({ mode: "open" });
  holder.replaceChildren(...report.querySelectorAll("style"), report.body);
  document.body.classList.add("has-report");
}

/** Within a frame, the report's links to its own sections would lead to this page. */
function keepLinksInReport() {
  const report = reportFrame.contentDocument;
  for (const link of report?.querySelectorAll("a") ?? []) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      report?.querySelector(link.hash)?.scrollIntoView();
    });
  }
}

async function verify() {
  changes.verify++;
  part("checked").hidden = true;
  part("verify-error").replaceChildren();
  const reply = files.certificate.length ? await ask("verify") : null;
  if (!reply?.details) return;
  part("validity").className = reply.isValid ? "verdict good" : "verdict bad";
  part("is-valid").textContent = reply.headline ?? "";
  part("meaning-of-valid").hidden = !reply.isValid;
  showLines("summary", reply.summary);
  part("details").textContent = reply.details;
  part("checked").hidden = false;
}

// ---- Wiring

function translate() {
  const language = (document.documentElement.lang = menu("language").value);
  for (const holder of all("[data-say]")) {
    holder.dataset.say ||= holder.textContent;
    holder.textContent = texts[language][holder.dataset.say];
  }
  for (const list of [menu("rule"), menu("example")]) {
    const [chosen, [, ...options]] = [list.value, list.options];
    list.append(...options.sort((a, b) => a.text.localeCompare(b.text, language)));
    list.value = chosen;
  }
}

function showView() {
  const view = ["dispute", "reconcile", "verify"].find((name) => location.hash === `#${name}`) ?? "audit";
  for (const link of all("nav a"))
    link.ariaCurrent = link.getAttribute("href") === `#${view}` ? "page" : null;
  // The other questions have the audit's votes and law, and each an answer of its own.
  for (const main of all("main")) main.hidden = main.id !== (view === "verify" ? "verify" : "audit");
  const job = view === "dispute" || view === "reconcile" ? view : "count";
  if (view !== "verify" && job !== formsJob) {
    formsJob = job;
    for (const own of all("[data-view]")) own.hidden = own.dataset.view !== view;
    showTable();
  }
  hideAnswer();
  if (view !== "verify") showAnswer();
  scrollTo(0, 0);
}

for (const field of Object.keys(files)) {
  const input = one(`#${field}`, HTMLInputElement);
  const take = (/** @type {FileList | null | undefined} */ chosen) => {
    const added = [...(chosen ?? [])];
    input.value = "";
    if (added.length) addFiles(field, added);
  };
  input.addEventListener("change", () => take(input.files));
  input.parentElement?.addEventListener("drop", (event) => take(event.dataTransfer?.files));
  for (const button of all(`#${field}-remove`)) button.addEventListener("click", () => keepFiles(field, []));
}
// A file dropped beside its field must not replace the page.
for (const kind of ["dragover", "drop"]) addEventListener(kind, (event) => event.preventDefault());

part("audit").addEventListener("input", ({ target }) => {
  if (target === menu("example")) return takeExample(menu("example").value);
  if (target === menu("meaning")) takeMeaning();
  if (target === pasted) return takePasted();
  if (target === searchField) return search();
  if (target instanceof Node && part("filing").contains(target)) return takeFiling();
  if (target instanceof HTMLInputElement && target.type === "file") return;
  if (target instanceof Node && part("question").contains(target)) return takeQuestion();
  understand();
});
part("audit").addEventListener("submit", (event) => {
  event.preventDefault();
  count();
});
menu("language").addEventListener("input", () => {
  const wasCounted = answers.has(formsJob);
  translate();
  understand();
  if (wasCounted) count();
  verify();
});
searchField.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
part("long-table").addEventListener("scroll", () => {
  const { scrollTop, scrollHeight, clientHeight } = part("long-table");
  if (scrollTop + 3 * clientHeight > scrollHeight) showMoreRows();
});
for (const button of all("[data-adds]"))
  button.addEventListener("click", () => addRow(button.dataset.adds ?? ""));
for (const choice of ["add", "replace", "neither"]) {
  part(choice).addEventListener("click", () => {
    part("add-or-replace").hidden = true;
    arrival[choice]?.();
  });
}
// As text, a web table loses the cells that span rows.
pasted.addEventListener("paste", ({ clipboardData }) => {
  const html = clipboardData?.getData("text/html") ?? "";
  const isWhole = pasted.selectionEnd - pasted.selectionStart === pasted.value.length;
  pastedHtml = isWhole && /<table/i.test(html) ? html : "";
});
part("cancel").addEventListener("click", () => engine.cancel());
part("print").addEventListener("click", () => reportFrame.contentWindow?.print());
reportFrame.addEventListener("load", keepLinksInReport);
addEventListener("hashchange", showView);

menu("language").value =
  navigator.languages.map((tag) => tag.slice(0, 2)).find((code) => code in texts) ?? "en";
translate();
showView();
