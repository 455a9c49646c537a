/* The common part of ondemand and conservative, on CPUs whose idle times are given. */
//@ use policy.h
typedef int atomic_t;
struct work_struct {};
struct kobj_type { void *sysfs_ops, *release; };
static struct { u64 idle_ns, iowait_ns, nice_ns; } times[MAX_CPUS];
static u64 now_ns;
static int governor_sysfs_ops, cpufreq_dbs_data_release;

static u64 get_cpu_idle_time(int cpu, u64 *now_us, int io_is_busy)
{
	*now_us = now_ns / 1000;
	return (times[cpu].idle_ns - (io_is_busy ? times[cpu].iowait_ns : 0)) / 1000;
}

#define kcpustat_field(...) times[j].nice_ns
#define tick_nohz_is_active() true
#define get_cpu_idle_time_us(...) 0
#define get_cpu() 0
#define have_governor_per_policy() true
#define policy_is_shared(policy) ((policy)->cpus->bits > 1)
#define kobject_init_and_add(...) 0
#define atomic_set(atomic, value) (*(atomic) = (value))
#define atomic_add_unless(...) true
#define put_cpu NOTHING
#define init_irq_work NOTHING
#define INIT_WORK NOTHING
#define gov_attr_set_get NOTHING
#define gov_attr_set_init NOTHING
#define kobject_put NOTHING
#define free_policy_dbs_info NOTHING
#define cpufreq_add_update_util_hook NOTHING

//@ all drivers/cpufreq/cpufreq_governor.h
static struct cpu_dbs_info cpu_dbs[MAX_CPUS];
//@ take drivers/cpufreq/cpufreq_governor.c CPUFREQ_DBS_MIN_SAMPLING_INTERVAL dbs_update dbs_work_handler
//@ take drivers/cpufreq/cpufreq_governor.c dbs_update_util_handler gov_set_update_util alloc_policy_dbs_info
//@ take drivers/cpufreq/cpufreq_governor.c cpufreq_dbs_governor_init cpufreq_dbs_governor_start cpufreq_dbs_governor_limits

static struct dbs_governor governor;
static void read_own_tunables(struct dbs_data *data);

static void obey(int command)
{
	struct policy_dbs_info *info = policy.governor_data;

	if (command == 0) {
		governor.gov.limits = cpufreq_dbs_governor_limits;
		read_policy(&governor.gov);
		memset(times, now_ns = 0, sizeof(times));
		cpufreq_dbs_governor_init(&policy);
		info = policy.governor_data;
		read_tunable(&info->dbs_data->sampling_rate);
		read_tunable(&info->dbs_data->ignore_nice_load);
		read_tunable(&info->dbs_data->up_threshold);
		read_tunable(&info->dbs_data->sampling_down_factor);
		read_own_tunables(info->dbs_data);
		cpufreq_dbs_governor_start(&policy);
		cpufreq_dbs_governor_limits(&policy);
		return;
	}
	if (command == 1) {
		int cpu;

		now_ns += next();
		for_each_cpu(cpu, policy.cpus) {
			times[cpu].idle_ns += next();
			times[cpu].iowait_ns += next();
			times[cpu].nice_ns += next();
		}
		has_work = false;
		dbs_update_util_handler(&cpu_dbs[0].update_util, now_ns, 0);
		decisions += has_work;
		if (has_work)
			dbs_work_handler(&info->work);
	} else {
		read_limits();
	}
	answer(policy.cur);
}
