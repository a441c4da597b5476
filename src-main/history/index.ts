// Drawing is apart, in as-printed.ts, so that a search loads no layout.
export { csvOf, type CsvStyle } from './csv.ts';
export { readDetails, readEntry, readSummaries, withReprints, withSending } from './entries.ts';
export { allLabels, searchLabels } from './search.ts';
