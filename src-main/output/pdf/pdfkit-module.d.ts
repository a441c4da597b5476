// pdfkit's drawing calls shape text a second time. So we write page content ourselves, and leave it the file
// structure, font embedding and JPEG. That takes a few members that its published types leave out; all are declared
// here, and the PDF tests fail if a release moves one.
declare namespace PDFKit {
  interface PDFDocument {
    new (options: FileOptions): PdfFile;
  }

  interface FileOptions extends Omit<PDFDocumentOptions, 'font'> {
    objectStreams: true;
    font: null;
  }

  /** A dictionary's value, as pdfkit writes it: a string is a name. */
  type Value = string | number | boolean | Indirect | Value[] | Dictionary | undefined;

  interface Dictionary {
    [key: string]: Value;
  }

  /** An indirect object. It is written when it is ended, as a stream where it is given bytes. */
  interface Indirect<Data = Dictionary> {
    data: Data;
    end(stream?: Uint8Array): void;
  }

  interface PageTreeNode extends Dictionary {
    Kids: Indirect[];
    Count: number;
  }

  /** A font that is subset and embedded when the document ends. `widths` and `unicode` go by a glyph's code. */
  interface EmbeddedFont {
    subset: import('fontkit').Subset;
    widths: number[];
    unicode: number[][];
    ref(): Indirect;
  }

  interface PdfFile {
    _root: Indirect<{ Pages: Indirect<PageTreeNode>; ViewerPreferences?: Indirect }>;
    /** The font last given to `font`. */
    _font: EmbeddedFont;
    font(font: import('fontkit').Font): void;
    openImage(jpeg: Uint8Array): { obj: Indirect; embed(file: PdfFile): void };
    ref<Data extends Dictionary>(data: Data): Indirect<Data>;
    read(): Uint8Array | null;
    end(): void;
  }
}
