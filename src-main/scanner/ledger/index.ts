export { listJobs, refuseUnknownJobs } from './line-jobs.ts';
export { examine, loadScanOptions } from './scan.ts';
export { type VerifyRequest, verifyBesideScreen, verifyScan } from './verify.ts';
export { named } from './wording.ts';
