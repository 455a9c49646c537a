/** What a helper thread runs. */
import { checkTask } from "./features/batchCheck";
import { serveTasks } from "./workspace/threads";

serveTasks([checkTask]);
