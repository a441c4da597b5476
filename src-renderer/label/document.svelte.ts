import type { OpenedLabel } from '../../src-shared/api/files.ts';
import type { Size } from '../../src-shared/geometry.ts';
import type { Label } from '../../src-shared/label/label.ts';
import type { LabelObject } from '../../src-shared/label/objects.ts';
import { abandon, record, redo, startHistory, undo } from './history.ts';

export const BLANK_LABEL: Label = {
  name: 'Untitled',
  width: 100,
  height: 50,
  dpi: 300,
  profile: 'none',
  fields: [],
  objects: [],
};

/** A pause in typing this long starts a new undo step. */
const TYPING_PAUSE_MS = 1000;
const TYPING_RUN = 'typing';

/** The label being designed. It is immutable: every change goes through `edit`, and so can be undone. */
class LabelDocumentState {
  #history = $state.raw(startHistory(BLANK_LABEL));
  #saved = $state.raw<Label | undefined>(BLANK_LABEL);
  #typing = { key: '', at: 0, count: 0 };

  fileName = $state<string>();
  /** Goes up each time another label is opened. */
  generation = $state(0);

  readonly label = $derived(this.#history.present);
  readonly #width = $derived(this.label.width);
  readonly #height = $derived(this.label.height);
  /** Stays the same instance through any other edit, so the view and its rulers are not worked out anew. */
  readonly size: Size = $derived({ width: this.#width, height: this.#height });
  readonly unsaved = $derived(this.label !== this.#saved);
  readonly canUndo = $derived(this.#history.past.length > 0);
  readonly canRedo = $derived(this.#history.future.length > 0);
  /** Whether the last edit was a keystroke. */
  readonly wasTyped = $derived(this.#history.run?.startsWith(TYPING_RUN) ?? false);
  readonly title = $derived(this.fileName ?? this.label.name);

  open({ label, fileName, recovered }: OpenedLabel): void {
    this.#history = startHistory(label);
    this.#saved = recovered ? undefined : label;
    this.fileName = fileName;
    this.generation++;
  }

  markSaved(label: Label, fileName: string): void {
    this.#saved = label;
    this.fileName = fileName;
    this.#history = { ...this.#history, run: undefined };
  }

  /** Consecutive edits with the same `run`, such as those of one drag, are one undo step. */
  edit(change: (label: Label) => Label, run?: string): void {
    const changed = change(this.label);
    if (changed !== this.label) this.#history = record(this.#history, changed, run);
  }

  /** Sets properties of an object; an undefined one is removed. */
  update<Target extends LabelObject>({ id }: Target, properties: Partial<Target>, run?: string): void {
    this.edit((label) => {
      const objects = label.objects.map((object) =>
        object.id === id ? withProperties(object, properties) : object,
      );
      return objects.some((object, index) => object !== label.objects[index]) ? { ...label, objects } : label;
    }, run);
  }

  /** The run for a keystroke in the field named `key`. */
  typing(key: string): string {
    const at = Date.now();
    const goesOn = key === this.#typing.key && at - this.#typing.at < TYPING_PAUSE_MS;
    this.#typing = { key, at, count: this.#typing.count + (goesOn ? 0 : 1) };
    return `${TYPING_RUN} ${this.#typing.count}`;
  }

  undo(): void {
    this.#history = undo(this.#history);
  }

  redo(): void {
    this.#history = redo(this.#history);
  }

  /** Gives the way back to this moment, with its undo and redo steps and no trace of the edits since. */
  checkpoint(): () => void {
    const [history, typing, generation] = [this.#history, this.#typing, this.generation];
    return () => {
      if (generation === this.generation) [this.#history, this.#typing] = [history, typing];
    };
  }

  abandon(run: string): void {
    this.#history = abandon(this.#history, run);
  }
}

/** The same instance where nothing changes, so that no empty step lands in the history. */
function withProperties(object: LabelObject, properties: object): LabelObject {
  const current: Record<string, unknown> = object;
  return Object.entries(properties).every(([key, value]) => current[key] === value)
    ? object
    : { ...object, ...properties };
}

export const doc = new LabelDocumentState();
