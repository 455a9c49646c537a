import type { GpuDriver } from "../driver";
import { adreno } from "./adreno";
import { lima } from "./lima";
import { panfrost } from "./panfrost";
import { panthor } from "./panthor";

export const GPU_DRIVERS: readonly GpuDriver[] = [adreno, lima, panfrost, panthor];
