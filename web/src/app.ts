// The page around the work: which work is shown, and how new work begins.
//
// A script or a sheet always opens as work of its own, so it can neither change nor read the rest.

import { fixture } from "./dom";
import { fingerprint, type Parcel, parcelIn } from "./links";
import { messageOf, warn } from "./notices";
import { Manual } from "./panels/manual";
import { share } from "./panels/share";
import { Sidebar } from "./panels/sidebar";
import { Session } from "./session/session";
import { Sheet } from "./sheet/sheet";
import { deleteWork, listWork, loadWork } from "./storage/database";
import { newSession, newSheet, type StoredFile, type Summary } from "./storage/format";
import { recall, remember } from "./storage/preferences";
import type { Surround, View } from "./view";

export class App implements Surround {
  private readonly title = fixture<HTMLInputElement>("#title");
  private readonly manual = new Manual(
    (code) => this.run(code),
    () => this.current?.shown(),
  );
  private readonly sidebar = new Sidebar({
    create: () => this.create(),
    show: (id) => this.show(id),
    remove: (summary) => this.remove(summary),
    open: (parcel) => this.open(parcel),
    showManual: (page) => this.showManual(page),
    addFiles: (files) => this.addFiles(files),
    removeFile: (name) => this.session().removeFile(name),
  });
  /** The current view, and those that are still computing or could not be stored. */
  private views: View[] = [];
  private current?: View;
  private stored: Summary[] = [];

  async start(): Promise<void> {
    this.title.onchange = () => this.rename(this.title.value.trim());
    fixture("#share-button").onclick = () =>
      this.current && share(this.current.parcel(), this.current instanceof Session);
    this.stored = await listWork();
    if (await this.followLink()) {
      return;
    }
    const last = this.stored.find(({ id }) => id === recall("current")) ?? this.stored[0];
    await (last ? this.show(last.id) : this.create());
  }

  /** Opens what the address carries, and tells whether there was anything. */
  async followLink(): Promise<boolean> {
    const fragment = location.hash;
    try {
      const parcel = await parcelIn(fragment);
      if (!parcel) {
        return false;
      }
      await this.open(parcel);
      // A reload must come back to the work, and not open the link again.
      history.replaceState(null, "", location.pathname + location.search);
      return true;
    } catch (error) {
      warn(`This link cannot be opened: ${messageOf(error)}.`);
      return false;
    }
  }

  async open(parcel: Parcel, files: StoredFile[] = []): Promise<void> {
    // With files, the same text could mean something else.
    const origin = files.length === 0 ? fingerprint(parcel) : undefined;
    const earlier = origin && this.allWork().find((summary) => summary.origin === origin);
    if (earlier) {
      return this.show(earlier.id);
    }
    const title = this.unusedTitle(parcel.name);
    if (parcel.kind === "sheet") {
      const sheet = new Sheet(newSheet(title, parcel.text, parcel.seed, files), this);
      sheet.summary.origin = origin;
      sheet.keeper.changed();
      return this.present(sheet);
    }
    const session = new Session(newSession(title, files), this);
    this.present(session);
    void session.runScript(parcel.text, origin);
  }

  showManual(page: string): void {
    this.sidebar.setOpen(false);
    void this.manual.show(page);
  }

  addFiles(files: File[]): void {
    this.sidebar.setOpen(false);
    const added = this.session().addFiles(files);
    added.catch((error) => warn(`A file could not be opened: ${messageOf(error)}`));
  }

  /** Stops the current computation, and tells whether there was one. */
  stop(): boolean {
    const isBusy = this.current?.isBusy ?? false;
    if (isBusy) {
      this.current?.stop();
    }
    return isBusy;
  }

  readonly refresh = async (): Promise<void> => {
    this.draw();
    this.stored = await listWork();
    this.draw();
  };

  private draw(): void {
    if (!this.current) {
      return;
    }
    const { id, title } = this.current.summary;
    remember("current", id);
    document.title = `${title} · gbs`;
    if (document.activeElement !== this.title) {
      this.title.value = title;
    }
    const files = this.current instanceof Session ? this.current.files : [];
    this.sidebar.update(this.allWork(), id, files);
  }

  /** What is stored and what is open, the latest first. */
  private allWork(): Summary[] {
    const open = this.views.map(({ summary }) => summary);
    const closed = this.stored.filter(({ id }) => !open.some((summary) => summary.id === id));
    return [...open, ...closed].sort((a, b) => b.updated - a.updated);
  }

  private unusedTitle(wanted: string): string {
    const titles = new Set(this.allWork().map(({ title }) => title));
    let title = wanted;
    for (let number = 2; titles.has(title); number++) {
      title = `${wanted} ${number}`;
    }
    return title;
  }

  private create(): Session {
    const session = new Session(newSession(this.unusedTitle("Session")), this);
    this.present(session);
    return session;
  }

  /** The current session. Beside a sheet, it is a new one. */
  private session(): Session {
    return this.current instanceof Session ? this.current : this.create();
  }

  private run(code: string): void {
    this.manual.makeWay();
    void this.session().run(code);
  }

  private async show(id: string): Promise<void> {
    const open = () => this.views.find(({ summary }) => summary.id === id);
    try {
      const work = open() ? undefined : await loadWork(id);
      const view = open();
      if (view) {
        this.present(view);
      } else if (work?.contents.kind === "sheet") {
        this.present(new Sheet({ ...work, contents: work.contents }, this));
      } else if (work?.contents.kind === "session") {
        this.present(new Session({ ...work, contents: work.contents }, this));
      }
    } catch (error) {
      warn(`This work cannot be opened: ${messageOf(error)}.`);
      if (!this.current) {
        this.create();
      }
    }
  }

  private present(view: View): void {
    // The last one stays too, so that going back to it keeps its caches and its largest values.
    const stays = (other: View) =>
      other.isBusy ||
      !other.keeper.isSaved ||
      (other === this.current && other.summary.revision > 0);
    const others = this.views.filter((other) => other !== view);
    for (const other of others.filter((other) => !stays(other))) {
      other.close();
    }
    this.views = [...others.filter(stays), view];
    this.current = view;
    fixture("main").replaceChildren(view.element);
    this.sidebar.setOpen(false);
    this.manual.makeWay();
    view.shown();
    void this.refresh();
  }

  private rename(title: string): void {
    if (this.current && title !== "") {
      this.current.summary.title = title;
      this.current.keeper.changed();
    }
    this.draw();
  }

  private async remove({ id }: Summary): Promise<void> {
    const view = this.views.find(({ summary }) => summary.id === id);
    this.views = this.views.filter((other) => other !== view);
    await view?.keeper.discard();
    view?.close();
    await deleteWork(id).catch((error) => warn(`It could not be deleted: ${messageOf(error)}`));
    this.stored = await listWork();
    if (view && view === this.current) {
      this.current = undefined;
      const [next] = this.allWork();
      await (next ? this.show(next.id) : this.create());
    }
    this.draw();
  }
}
