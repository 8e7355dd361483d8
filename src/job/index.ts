export { discarding, fileDestination, printerDestination, streamDestination, type Destination } from './destination.js';
export { identifierFor, rowsOf, rowsOfList, type Rows } from './rows.js';
export { runJob, type Job, type Outcome } from './run-job.js';
