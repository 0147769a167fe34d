import { lintGutter, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { adviceFor, type Problem } from "../compiler/model.ts";
import type { SourceFile } from "../project.ts";
import { languageOf } from "./languages.ts";
import { theme } from "./theme.ts";

const forName = new Compartment();

const settingsFor = (name: string): Extension => [
  languageOf(name),
  EditorView.contentAttributes.of({ "aria-label": `Source of ${name}` }),
];

/** One CodeMirror for all of the files. Each keeps its own selection and history. */
export class SourceEditor {
  /** The one that is open. */
  file?: SourceFile;
  #view: EditorView;
  #states = new WeakMap<SourceFile, EditorState>();
  #problems: Problem[] = [];

  constructor(
    parent: Element,
    private onEdit: () => void,
  ) {
    this.#view = new EditorView({ parent });
  }

  /** Edits are written to `file`. */
  open(file: SourceFile): void {
    if (this.file) this.#states.set(this.file, this.#view.state);
    this.file = file;
    this.#view.setState(this.#states.get(file) ?? this.#createState(file));
    this.#view.dispatch({ effects: forName.reconfigure(settingsFor(file.name)), scrollIntoView: true });
    this.mark(this.#problems);
  }

  /** Takes the problems of every file. */
  mark(problems: Problem[]): void {
    this.#problems = problems;
    const { state } = this.#view;
    const own = problems.filter(({ file }) => file === this.file?.name);
    const diagnostics = own.map((problem): Diagnostic => {
      const from = this.#offsetOf(problem);
      const to = state.wordAt(from)?.to ?? from;
      const { severity, code } = problem;
      const end = Math.min(Math.max(to, from + 1), state.doc.length);
      return { from, to: end, severity, message: adviceFor(problem), source: code };
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  goTo(problem: Problem): void {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(problem) }, scrollIntoView: true });
    this.#view.focus();
  }

  #offsetOf({ line, column }: Problem): number {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column - 1, to);
  }

  #createState(file: SourceFile): EditorState {
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged) return;
      file.text = state.doc.toString();
      this.onEdit();
    });
    return EditorState.create({
      doc: file.text,
      extensions: [basicSetup, lintGutter(), theme, forName.of([]), listener],
    });
  }
}
