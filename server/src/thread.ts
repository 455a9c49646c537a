/** What a helper thread runs. */
import { checkTask } from "./features/batchCheck";
import { reviewTask } from "./features/review/review";
import { serveTasks } from "./workspace/threads";

serveTasks([checkTask, reviewTask]);
