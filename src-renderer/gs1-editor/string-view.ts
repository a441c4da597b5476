// The CodeMirror view of the string. The label holds the text and its undo history; the view follows it.
import { acceptCompletion, closeCompletion } from '@codemirror/autocomplete';
import { standardKeymap } from '@codemirror/commands';
import { diagnosticCount, setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState } from '@codemirror/state';
import { EditorView, keymap, placeholder, tooltips } from '@codemirror/view';
import type { Problem } from '../../src-shared/problem.ts';
import { editorCheckpoints } from '../scanner/take-back.ts';
import { appearance } from './appearance.ts';
import { completion } from './completion.ts';
import { paste } from './paste.ts';

export { startCompletion } from '@codemirror/autocomplete';
export { bracketRange } from './paste.ts';

/** The most that a label's barcode holds. It is far past GS1's limit, which the engine reports. */
const MOST_CHARACTERS = 100_000;

const fromLabel = Annotation.define<true>();

interface Listeners {
  /** `typed` is false for a change that is an undo step of its own, such as a paste. */
  change(data: string, typed: boolean): void;
  cursor(position: number): void;
  fix(): void;
}

export function createStringView(parent: HTMLElement, data: string, listeners: Listeners): EditorView {
  const fix = () => (listeners.fix(), true);
  const view = new EditorView({
    parent,
    doc: data,
    selection: { anchor: data.length },
    extensions: [
      appearance,
      completion,
      paste,
      placeholder('Type ( to choose an AI, or paste a Digital Link, a scan or HRI'),
      tooltips({ parent: document.body }),
      keymap.of([
        { key: 'Enter', run: () => true, shift: () => true },
        { key: 'Tab', run: acceptCompletion },
        { key: 'Mod-.', run: fix },
        ...standardKeymap,
      ]),
      // Otherwise a carriage return would be dropped, and every later span would be out by one.
      EditorState.lineSeparator.of('\n'),
      EditorState.changeFilter.of(({ newDoc }) => newDoc.length <= MOST_CHARACTERS),
      EditorView.contentAttributes.of({ 'aria-label': 'GS1 data' }),
      EditorView.cspNonce.of(
        document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.content ?? '',
      ),
      EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
        if (docChanged || selectionSet) listeners.cursor(state.selection.main.head);
        if (!docChanged || transactions.some((transaction) => transaction.annotation(fromLabel))) return;
        const typed = transactions.every((step) =>
          ['input.type', 'input.complete', 'delete'].some((event) => step.isUserEvent(event)),
        );
        listeners.change(state.doc.toString(), typed);
      }),
    ],
  });
  editorCheckpoints.set(view.contentDOM, () => {
    const { doc, selection } = view.state;
    return () => {
      showData(view, doc.toString());
      view.dispatch({ selection, scrollIntoView: true });
      closeCompletion(view);
    };
  });
  return view;
}

/** Changes only what differs, so that the cursor and the underlines elsewhere stay. */
export function showData(view: EditorView, data: string): void {
  const shown = view.state.doc.toString();
  if (shown === data) return;
  const shorter = Math.min(shown.length, data.length);
  let from = 0;
  while (from < shorter && shown[from] === data[from]) from++;
  let kept = 0;
  while (kept < shorter - from && shown.at(-1 - kept) === data.at(-1 - kept)) kept++;
  view.dispatch({
    changes: { from, to: shown.length - kept, insert: data.slice(from, data.length - kept) },
    annotations: fromLabel.of(true),
  });
}

/** Underlines the problems of `data`, unless the text has changed since. */
export function showProblems(view: EditorView, data: string, problems: readonly Problem[]): void {
  if (view.state.doc.toString() !== data) return;
  const diagnostics = problems.flatMap(({ span, severity, message }) =>
    span && span.start < span.end && span.end <= data.length && severity !== 'hint'
      ? [{ from: span.start, to: span.end, severity, message }]
      : [],
  );
  // Even an empty change makes the view measure itself again, and most keystrokes have nothing to underline.
  if (diagnostics.length + diagnosticCount(view.state) > 0)
    view.dispatch(setDiagnostics(view.state, diagnostics));
}
