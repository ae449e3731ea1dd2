// The dialog that makes a link, or a file, of the current work.

import { button, codeBox, element } from "../dom";
import { asksQuestions, linkTo, type Parcel } from "../links";
import { copy, download, messageOf, scriptName } from "../notices";

/** Some mail and chat programs cut a longer link. */
const SAFE_LINK_LENGTH = 8000;

const ABOUT = {
  script: "The link opens a new session, and runs this script there. It carries no files.",
  sheet:
    "The link shows the questions, with a box for each answer. It has the model answers in it, " +
    "and a student could dig them out, so it is for practice and not for graded work.",
};

/** The text of a sheet that someone is answering is not shown, and cannot be edited. */
export function share(parcel: Parcel, showsText: boolean): void {
  const script = codeBox({ rows: 10, value: parcel.text, ariaLabel: "Script" });
  script.placeholder = "Paste a script or a sheet here";
  const link = element("input", { readOnly: true, ariaLabel: "Link" });
  link.onfocus = () => link.select();
  const about = element("p");
  const update = async () => {
    const text = script.value;
    const kind = !showsText ? parcel.kind : asksQuestions(text) ? "sheet" : "script";
    const made = await linkTo({ ...parcel, kind, text }).catch((error: unknown) => ({ error }));
    if (text !== script.value) {
      return;
    }
    link.value = typeof made === "string" ? made : "";
    about.textContent = typeof made === "string" ? ABOUT[kind] : `Sorry, ${messageOf(made.error)}.`;
    if (link.value.length > SAFE_LINK_LENGTH) {
      about.append(" It is so long that some programs may cut it; a file is safer.");
    }
  };
  script.oninput = update;
  const save = () => download(scriptName(parcel.name), [script.value]);
  const copyLink = async () => {
    await update();
    await copy(link.value, "Link copied");
    copyButton.textContent = "Copied";
  };
  const copyButton = button("Copy link", copyLink, { className: "primary", autofocus: true });
  const dialog: HTMLDialogElement = element(
    "dialog",
    { ariaLabel: "Share", onclose: () => dialog.remove() },
    element("h2", {}, `Share “${parcel.name}”`),
    showsText && script,
    about,
    link,
    element(
      "div",
      { className: "buttons" },
      button("Close", () => dialog.close()),
      showsText && button("Download script", save),
      copyButton,
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  void update();
}
