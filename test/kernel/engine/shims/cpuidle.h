/* One CPU whose timers and wake-ups are given. The core's own cpuidle_enter_state() keeps the counters. */
//@ take include/linux/cpuidle.h CPUIDLE_STATE_MAX
enum { CPUIDLE_FLAG_POLLING = 1, CPUIDLE_FLAG_TIMER_STOP = 2, CPUIDLE_FLAG_TLB_FLUSHED = 4, CPUIDLE_FLAG_RCU_IDLE = 8 };
struct cpuidle_state { s64 exit_latency_ns, target_residency_ns; unsigned int flags; int (*enter)(); };
static struct cpuidle_driver { struct cpuidle_state states[CPUIDLE_STATE_MAX]; int state_count; } driver;
static struct cpuidle_device {
	struct { u64 disable, usage, time_ns, above, below, rejected; } states_usage[CPUIDLE_STATE_MAX];
	int cpu, last_state_idx;
	u64 last_residency_ns;
	bool poll_time_limit;
} device;
static struct cpuidle_governor { char *name; int rating, (*enable)(), (*select)(); void (*reflect)(); } *governor;
static s64 now_ns, latency_limit_ns, sleep_length_ns, next_event_ns, residency_ns;
static bool is_tick_stopped, saw_tick, poll_times_out;
static unsigned int io_waiters;
static unsigned long util;

#define noinstr
#define postcore_initcall(function) static int register_governor(void) { return function(); }
#define cpuidle_register_governor(candidate) (governor = (candidate), 0)
#define cpuidle_governor_latency_req(cpu) latency_limit_ns
#define tick_nohz_enabled true
#define tick_nohz_get_sleep_length(next_event) (*(next_event) = next_event_ns, sleep_length_ns)
#define tick_nohz_tick_stopped() is_tick_stopped
#define tick_nohz_idle_got_tick() saw_tick
#define nr_iowait_cpu(cpu) io_waiters
#define sched_cpu_util(cpu) util
#define arch_scale_cpu_capacity(cpu) 1024
#define local_clock() now_ns
#define local_clock_noinstr() now_ns
#define ns_to_ktime(ns) (ns)
#define ktime_to_us(ns) ((s64)(ns) / 1000)
#define ktime_sub(a, b) ((a) - (b))
#define irqs_disabled() true
#define tick_broadcast_enter() 0
#define find_deepest_state(...) 0
#define cpuidle_state_is_coupled(...) true
#define instrumentation_begin NOTHING
#define instrumentation_end NOTHING
#define leave_mm NOTHING
#define default_idle_call NOTHING
#define sched_idle_set_state NOTHING
#define sched_clock_idle_wakeup_event NOTHING
#define stop_critical_timings NOTHING
#define start_critical_timings NOTHING
#define ct_idle_enter NOTHING
#define ct_idle_exit NOTHING
#define ct_cpuidle_enter NOTHING
#define ct_cpuidle_exit NOTHING
#define raw_local_irq_disable NOTHING
#define local_irq_disable NOTHING
#define local_irq_enable NOTHING
#define tick_broadcast_exit NOTHING
#define trace_cpu_idle NOTHING
#define trace_cpu_idle_miss NOTHING

//@ maybe drivers/cpuidle/governors/gov.h RESIDENCY_THRESHOLD_NS SAFE_TIMER_RANGE_NS
//@ take drivers/cpuidle/cpuidle.c cpuidle_enter_state

static int register_governor(void);
/* For a governor that relies on starting with zeroed memory. */
void forget(void) __attribute__((weak));

static int stay(struct cpuidle_device *dev, struct cpuidle_driver *drv, int index)
{
	if (drv->states[index].flags & CPUIDLE_FLAG_POLLING)
		dev->poll_time_limit = poll_times_out;
	now_ns += residency_ns;
	return index;
}

static void obey(int command)
{
	if (command == 0) {
		memset(&device, 0, sizeof(device));
		memset(&driver, 0, sizeof(driver));
		tick_ns = next();
		driver.state_count = next();
		for (int i = 0; i < driver.state_count; i++) {
			driver.states[i].exit_latency_ns = next();
			driver.states[i].target_residency_ns = next();
			driver.states[i].flags = next();
			driver.states[i].enter = stay;
			device.states_usage[i].disable = next();
		}
		if (forget)
			forget();
		register_governor();
		governor->enable(&driver, &device);
		return;
	}
	latency_limit_ns = next();
	sleep_length_ns = next();
	next_event_ns = next();
	is_tick_stopped = next();
	io_waiters = next();
	util = next();
	residency_ns = next();
	saw_tick = next();
	poll_times_out = next();

	bool stops_tick = true;
	int index = governor->select(&driver, &device, &stops_tick);

	device.states_usage[index].above = device.states_usage[index].below = 0;
	governor->reflect(&device, cpuidle_enter_state(&device, &driver, index));
	decisions++;
	answer(index);
	answer(stops_tick || is_tick_stopped);
	answer(device.states_usage[index].below - device.states_usage[index].above);
}
