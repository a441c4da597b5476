export { listJobs, readLine } from './line-jobs.ts';
export { examine, loadScanOptions } from './sighting.ts';
export { type Inquiry, verifyBesideScreen, verifyScan } from './verify.ts';
export { named } from './wording.ts';
