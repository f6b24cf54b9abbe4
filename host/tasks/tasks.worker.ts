import { exportRun } from '../runs/results.ts';
import { serveParent } from '../process/threads.ts';
import { checkAccess, planStudy } from '../study/plan.ts';
import { fileStamps, moveCase, namedFiles } from './case-paths.ts';
import * as caseTasks from './case-tasks.ts';
import * as runTasks from '../runs/viewing.ts';

// The charting library is large, and most workers never draw.
const exportReport: typeof import('../report/report.ts').exportReport = async (...request) =>
  (await import('../report/report.ts')).exportReport(...request);

const tasks = {
  ...caseTasks,
  ...runTasks,
  moveCase,
  namedFiles,
  fileStamps,
  exportRun,
  exportReport,
  planStudy,
  checkAccess,
};

export type Tasks = typeof tasks;

serveParent(tasks);
