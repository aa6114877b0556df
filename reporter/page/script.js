/* SPDX-License-Identifier: GPL-3.0-or-later */
// Shows the data that html.c embeds. Text from it only ever becomes text nodes, never markup.
"use strict";

const LEVELS = {1: "fails", 2: "may well fail", 3: "not proved safe"};
const ROWS_AT_ONCE = 300; // of each level; level 3 can have tens of thousands

const byId = id => document.getElementById(id);
const {checks, findings, files} = JSON.parse(byId("data").textContent);

let listed = [];    // the findings that pass the filters, by level
let chosen = null;  // the one on show
let stepIndex = 0;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function button(className, action, ...children) {
  const made = element("button", className, ...children);
  made.addEventListener("click", action);
  return made;
}

// Spreading a long list into replaceChildren would overflow the stack.
function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}

// Scrolls only the pane, never the page around it.
function reveal(pane, child, centre) {
  const outer = pane.getBoundingClientRect(), inner = child.getBoundingClientRect();
  if (centre || inner.top < outer.top + inner.height || inner.bottom > outer.bottom)
    pane.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
}

function markCurrent(pane, row) {
  pane.querySelector("[aria-current]")?.removeAttribute("aria-current");
  if (!row) return;
  row.setAttribute("aria-current", "true");
  reveal(pane, row, false);
}

const placeName = place => files[place.file].name + (place.line ? `:${place.line}` : "");
const levelName = level => `Level ${level}: ${LEVELS[level]}`;

// The source.

// Characters that would be invisible, or would reorder the line, are shown by their number.
function visible(text) {
  return text.replace(/[\0-\x08\x0a-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
                      found => `<U+${found.charCodeAt(0).toString(16).padStart(4, "0")}>`);
}

function sourceLine(number, text, step) {
  const line = element("div", "line");
  line.dataset.number = number;
  if (number !== step.line || !step.column) {
    line.append(element("code", "", visible(text)));
    return line;
  }
  const characters = [...text]; // columns count code points
  const part = (from, to) => visible(characters.slice(from, to).join(""));
  const start = step.column - 1, end = Math.max(step.end - 1, start);
  line.append(element("code", "", part(0, start), element("mark", "", part(start, end)), part(end)));
  return line;
}

function* sourceRows(step) {
  const notes = new Map();
  chosen.steps.forEach((other, index) => {
    if (other.file !== step.file) return;
    const note = button("note", () => showStep(index), `${index + 1}. ${other.text}`);
    if (other === step) note.setAttribute("aria-current", "true");
    notes.set(other.line, [...notes.get(other.line) ?? [], note]);
  });
  const {lines} = files[step.file];
  // The file's excerpts serve all findings: take the runs of lines that this path touches.
  const shown = new Set();
  for (const middle of notes.keys())
    for (const direction of [-1, 1])
      for (let n = middle; n in lines && Math.abs(n - middle) <= 60; n += direction) shown.add(n);
  let previous = null;
  for (const number of [...shown].sort((a, b) => a - b)) {
    if (previous !== null && number !== previous + 1) yield element("div", "gap");
    previous = number;
    const line = sourceLine(number, lines[number], step);
    line.classList.toggle("visited", notes.has(number));
    line.classList.toggle("current", number === step.line);
    yield line;
    yield* notes.get(number) ?? [];
  }
}

function showSource(step) {
  const code = byId("code");
  byId("file").textContent = placeName(step);
  if (!(step.line in files[step.file].lines)) {
    fill(code, [element("p", "notice", "This line could not be read when the report was made.")]);
    return;
  }
  fill(code, sourceRows(step));
  reveal(code, code.querySelector(".current"), true);
}

// One finding.

function showStep(index) {
  const count = chosen.steps.length;
  stepIndex = Math.min(Math.max(index, 0), count - 1);
  byId("position").textContent = `Step ${stepIndex + 1} of ${count}`;
  byId("previous").disabled = stepIndex === 0;
  byId("next").disabled = stepIndex === count - 1;
  markCurrent(byId("steps"), byId("steps").children[stepIndex].firstChild);
  showSource(chosen.steps[stepIndex]);
}

function stepRow(step, index) {
  const where = placeName(step) + (step.function ? `, in ${step.function}` : "");
  const row = button("row", () => showStep(index), element("b", "", `${index + 1}. `), step.text,
                     element("small", "", where));
  row.style.setProperty("--depth", Math.min(step.depth, 6));
  return element("li", "", row);
}

function showFinding(finding) {
  chosen = finding;
  byId("finding").hidden = !finding;
  byId("empty").hidden = !!finding;
  markCurrent(byId("list"), finding?.row);
  if (!finding) return;
  const check = checks[finding.check];
  byId("title").textContent = finding.text;
  byId("facts").textContent = [placeName(finding.fault), check.name, `CWE-${check.cwe}`,
                               levelName(finding.level), finding.known && "in the baseline"]
                                  .filter(Boolean).join(" · ");
  byId("help").textContent = check.help;
  byId("stale").hidden = !finding.stale;
  fill(byId("steps"), finding.steps.map(stepRow));
  showStep(0);
}

function choose(finding) {
  showFinding(finding);
  location.replace(`#${finding.number}`);
}

// The list.

function findingRow(finding) {
  finding.row = button("row", () => choose(finding), finding.text,
                       element("small", "", `${placeName(finding.fault)} · ` +
                                                checks[finding.check].name));
  return finding.row;
}

function appendRows(group, rest) {
  const count = Math.max(ROWS_AT_ONCE, rest.indexOf(chosen) + 1);
  for (const finding of rest.slice(0, count)) group.append(findingRow(finding));
  if (rest.length <= count) return;
  const more = button("row more", () => {
    more.remove();
    appendRows(group, rest.slice(count));
  }, `Show more (${rest.length - count} left)`);
  group.append(more);
}

function passesFilters(finding, words) {
  const level = byId("level").value, check = byId("check").value;
  return (!level || finding.level === Number(level)) && (!check || finding.check === Number(check)) &&
         !(byId("only-new").checked && finding.known) &&
         words.every(word => finding.searched.includes(word));
}

function showList() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  listed = findings.filter(finding => passesFilters(finding, words));
  if (!listed.includes(chosen)) chosen = listed[0];
  fill(byId("list"), Object.keys(LEVELS).flatMap(level => {
    const members = listed.filter(finding => finding.level === Number(level));
    const group = element("div", "", element("h2", "", `${levelName(level)} (${members.length})`));
    appendRows(group, members);
    return members.length ? [group] : [];
  }));
  byId("count").textContent = `${listed.length} of ${findings.length} shown`;
  byId("empty").textContent = findings.length ? "No finding matches." : "No findings.";
  showFinding(chosen);
}

function addChoices(key, names) {
  for (const [value, name] of names) {
    const count = findings.filter(finding => finding[key] === value).length;
    if (count) byId(key).append(new Option(`${name} (${count})`, value));
  }
}

function chooseNeighbour(offset) {
  const finding = listed[listed.indexOf(chosen) + offset];
  if (!finding) return;
  if (!finding.row?.isConnected) {
    chosen = finding;
    showList();
  }
  choose(finding);
}

function onKey(event) {
  if (!chosen || event.target.matches("input, select") || event.altKey || event.ctrlKey ||
      event.metaKey)
    return;
  switch (event.key) {
  case "ArrowLeft": showStep(stepIndex - 1); break;
  case "ArrowRight": showStep(stepIndex + 1); break;
  case "k": chooseNeighbour(-1); break;
  case "j": chooseNeighbour(1); break;
  default: return;
  }
  event.preventDefault();
}

// "#7" in the address names the seventh finding.
function followAddress() {
  const finding = findings[location.hash.slice(1) - 1];
  if (finding && finding === chosen) return;
  if (finding && !listed.includes(finding)) {
    for (const id of ["search", "level", "check"]) byId(id).value = "";
    byId("only-new").checked = false;
  }
  chosen = finding;
  showList();
}

findings.sort((a, b) => a.level - b.level);
findings.forEach((finding, index) => {
  finding.number = index + 1;
  if (!finding.steps.length) finding.steps = [{...finding.fault, text: finding.text}];
  finding.searched = [finding.text, placeName(finding.fault), finding.fault.function,
                      checks[finding.check].name].join(" ").toLowerCase();
});
addChoices("level", Object.keys(LEVELS).map(level => [Number(level), levelName(level)]));
addChoices("check", checks.map((check, index) => [index, check.name]));
byId("baseline").hidden = !findings.some(finding => finding.known);
byId("search").addEventListener("input", showList);
for (const id of ["level", "check", "only-new"]) byId(id).addEventListener("change", showList);
byId("previous").addEventListener("click", () => showStep(stepIndex - 1));
byId("next").addEventListener("click", () => showStep(stepIndex + 1));
document.addEventListener("keydown", onKey);
window.addEventListener("hashchange", followAddress);
followAddress();
