import type { SourceKind, SourceOf } from '../../../src-shared/label/source-kinds.ts';

/** What the editor of one kind of source is given. */
export interface SourceEditorProps<Kind extends SourceKind> {
  source: SourceOf<Kind>;
  /** The field's own name, which its source cannot read. */
  name: string;
  onchange: (source: SourceOf<Kind>) => void;
}
