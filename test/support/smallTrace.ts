/** Ten milliseconds on the small board. Its CPU 1 takes 324 mW at 1 GHz and 968 mW at 2 GHz. */
const WAKE = 4294967295;

export const traceLine = (us: number, cpu: number, event: string) =>
  `  <idle>-0  [00${cpu}] d..2. ${(500 + us / 1e6).toFixed(6)}: ${event}\n`;
const idleLine = (us: number, cpu: number, state: number) =>
  traceLine(us, cpu, `cpu_idle: state=${state} cpu_id=${cpu}`);
const frequencyLine = (us: number, cpu: number, kHz: number) =>
  traceLine(us, cpu, `cpu_frequency: state=${kHz} cpu_id=${cpu}`);
const switchLine = (us: number, cpu: number, name: string, pid: number) =>
  traceLine(
    us,
    cpu,
    `sched_switch: prev_comm=x prev_pid=1 prev_prio=120 prev_state=S ==> next_comm=${name} next_pid=${pid} next_prio=120`,
  );

/** "render" runs on CPU 1 from 1 to 5 ms, then on CPU 0 from 8 to 9 ms. CPU 1 speeds up at 3 ms. */
export const TASK_TRACE = [
  frequencyLine(0, 0, 500000),
  frequencyLine(0, 1, 1000000),
  idleLine(0, 0, 1),
  idleLine(0, 1, 1),
  idleLine(1000, 1, WAKE),
  switchLine(1000, 1, "render", 42),
  frequencyLine(3000, 1, 2000000),
  switchLine(5000, 1, "swapper/1", 0),
  idleLine(5000, 1, 1),
  idleLine(8000, 0, WAKE),
  switchLine(8000, 0, "render", 42),
  switchLine(9000, 0, "swapper/0", 0),
  idleLine(9000, 0, 0),
  idleLine(10000, 1, WAKE),
].join("");
