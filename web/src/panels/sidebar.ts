// The lists of the user's work, of the current session's files, and of the examples.

import { button, element, fixture } from "../dom";
import { capitalised, examplesIn, FOLDERS } from "../examples";
import type { Parcel } from "../links";
import { download } from "../notices";
import type { StoredFile, Summary } from "../storage/format";

export interface SidebarActions {
  create(): void;
  show(id: string): void;
  remove(summary: Summary): void;
  open(parcel: Parcel): void;
  showManual(page: string): void;
  addFiles(files: File[]): void;
  removeFile(name: string): void;
}

export class Sidebar {
  private readonly panel = fixture("#sidebar");
  private readonly opener = fixture("#menu-button");
  private readonly work = element("section", { ariaLabel: "Your work" });
  private readonly files = element("section", { ariaLabel: "Files" });
  /** What the lists were last made from. To make them anew would lose the focus. */
  private listed = "";
  private currentFiles: StoredFile[] = [];

  constructor(private readonly actions: SidebarActions) {
    const picker = element("input", { type: "file", multiple: true, hidden: true });
    picker.onchange = () => {
      actions.addFiles([...(picker.files ?? [])]);
      picker.value = "";
    };
    const starters = element(
      "div",
      { className: "starters" },
      button("New session", actions.create),
      button("Open files", () => picker.click()),
      picker,
    );
    this.panel.append(starters, this.work, this.files, ...FOLDERS.map((f) => this.examples(f)));
    this.opener.onclick = () => this.setOpen(this.opener.ariaExpanded !== "true");
    fixture("main").addEventListener("pointerdown", () => this.setOpen(false));
    this.panel.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && this.opener.ariaExpanded === "true") {
        event.preventDefault();
        this.setOpen(false);
        this.opener.focus();
      }
    });
  }

  /** It matters only on a narrow page, where the sidebar is a drawer. */
  setOpen(isOpen: boolean): void {
    this.opener.ariaExpanded = String(isOpen);
    this.panel.classList.toggle("open", isOpen);
    if (isOpen) {
      this.panel.querySelector("button")?.focus();
    }
  }

  update(work: Summary[], currentId: string, files: StoredFile[]): void {
    this.currentFiles = files;
    const titles = work.map(({ id, title }) => [id, title]);
    const listed = JSON.stringify([titles, currentId, files.map(({ name }) => name)]);
    if (listed === this.listed) {
      return;
    }
    this.listed = listed;
    const workRows = work.map((summary) => this.workRow(summary, summary.id === currentId));
    const fileRows = files.map(({ name }) => this.fileRow(name));
    fill(this.work, "Your work", workRows);
    fill(this.files, "Files of this session", fileRows);
  }

  private workRow(summary: Summary, isCurrent: boolean): HTMLElement {
    const show = button(summary.title, () => this.actions.show(summary.id));
    show.ariaCurrent = isCurrent ? "page" : null;
    const remove = remover(`Delete ${summary.title}`, () => this.actions.remove(summary));
    return element("li", {}, show, remove);
  }

  private fileRow(name: string): HTMLElement {
    const save = () => {
      const file = this.currentFiles.find((file) => file.name === name);
      download(name, file ? [file.contents] : []);
    };
    const remove = remover(`Delete ${name}`, () => this.actions.removeFile(name));
    return element("li", {}, button(name, save, { title: `Download ${name}` }), remove);
  }

  private examples(folder: string): HTMLElement {
    const buttons = examplesIn(folder).map((example) =>
      button(example.name, () => this.actions.open(example)),
    );
    if (folder === "lecture") {
      buttons.unshift(button("Tutorial", () => this.actions.showManual("tutorial")));
    }
    const section = element("section", { className: "examples", ariaLabel: capitalised(folder) });
    const rows = buttons.map((made) => element("li", {}, made));
    fill(section, capitalised(folder), rows);
    return section;
  }
}

function fill(section: HTMLElement, title: string, rows: HTMLElement[]): void {
  section.hidden = rows.length === 0;
  section.replaceChildren(element("h2", {}, title), element("ul", {}, ...rows));
}

function remover(label: string, remove: () => void): HTMLElement {
  const onclick = () => confirm(`${label}? This cannot be undone.`) && remove();
  return button("×", onclick, { className: "remove", ariaLabel: label, title: "Delete" });
}
