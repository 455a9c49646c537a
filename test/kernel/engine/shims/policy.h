/* A cpufreq policy on a driver with an ascending table, which switches at once. */
#define BIT(n) (1u << (n))
//@ take include/linux/cpufreq.h CPUFREQ_ENTRY_INVALID CPUFREQ_TABLE_END CPUFREQ_INEFFICIENT_FREQ
#define CPUFREQ_NEED_UPDATE_LIMITS 1
enum { CPUFREQ_TABLE_UNSORTED, CPUFREQ_TABLE_SORTED_ASCENDING };
enum { FREQ_QOS_MIN, FREQ_QOS_MAX };

struct cpufreq_frequency_table { unsigned int flags, frequency; };
struct cpuinfo { unsigned int min_freq, max_freq, transition_latency; };
struct cpufreq_policy_data { struct cpuinfo cpuinfo; struct cpufreq_frequency_table *freq_table; unsigned int cpu, min, max; };
struct cpufreq_policy;
struct cpufreq_governor { char *name; void (*limits)(struct cpufreq_policy *); };
static struct cpufreq_policy {
	struct cpumask cpus[1], related_cpus[1];
	struct cpuinfo cpuinfo;
	struct cpufreq_frequency_table *freq_table;
	struct cpufreq_governor *governor;
	void *governor_data;
	unsigned int cpu, min, max, cur, policy, constraints[2], transition_delay_us, cached_target_freq, cached_resolved_idx;
	int freq_table_sorted;
	bool efficiencies_available, fast_switch_enabled, update_limits, force_target;
} policy;
static struct cpufreq_frequency_table table[64];
static struct { int flags, (*verify)(), (*setpolicy)(), (*target)(), target_index; } driver, *cpufreq_driver = &driver;
struct update_util_data {};
struct irq_work {};
struct gov_attr_set { int kobj; };

static bool has_work;
#define irq_work_queue(work) (has_work = true)
#define freq_qos_read_value(constraints, type) (*(constraints))[type]
#define __target_index(policy, index) ((policy)->cur = (policy)->freq_table[index].frequency)
#define cpufreq_governor_limits(policy) (policy)->governor->limits(policy)
#define cpufreq_disabled() false
#define cpufreq_driver_test_flags(flags) false
#define cpufreq_this_cpu_can_update(policy) true
#define cpufreq_table_index_unsorted(...) (abort(), 0)
#define cpufreq_init_governor(policy) 0
#define cpufreq_start_governor(policy) 0
#define cpufreq_stop_governor NOTHING
#define cpufreq_exit_governor NOTHING
#define cpufreq_update_pressure NOTHING
#define sched_cpufreq_governor_change NOTHING
#define trace_cpu_frequency_limits NOTHING

//@ maybe include/linux/cpufreq.h LATENCY_MULTIPLIER
//@ take include/linux/cpufreq.h CPUFREQ_RELATION_L CPUFREQ_RELATION_H CPUFREQ_RELATION_C CPUFREQ_RELATION_E
//@ take include/linux/cpufreq.h CPUFREQ_RELATION_LE CPUFREQ_RELATION_HE CPUFREQ_RELATION_CE
//@ take include/linux/cpufreq.h cpufreq_for_each_entry_idx cpufreq_for_each_valid_entry cpufreq_for_each_valid_entry_idx
//@ take include/linux/cpufreq.h cpufreq_for_each_efficient_entry_idx
//@ take include/linux/cpufreq.h cpufreq_table_find_index_al cpufreq_table_find_index_dl find_index_l cpufreq_table_find_index_l
//@ take include/linux/cpufreq.h cpufreq_table_find_index_ah cpufreq_table_find_index_dh find_index_h cpufreq_table_find_index_h
//@ take include/linux/cpufreq.h cpufreq_table_find_index_ac cpufreq_table_find_index_dc find_index_c
//@ take include/linux/cpufreq.h cpufreq_is_in_limits cpufreq_frequency_table_target
//@ take include/linux/cpufreq.h cpufreq_verify_within_limits cpufreq_verify_within_cpu_limits
//@ take drivers/cpufreq/freq_table.c cpufreq_frequency_table_verify
//@ take drivers/cpufreq/cpufreq.c __resolve_freq cpufreq_driver_resolve_freq __cpufreq_driver_target
//@ take drivers/cpufreq/cpufreq.c cpufreq_policy_transition_delay_us cpufreq_set_policy
//@ take include/linux/cpufreq.h cpufreq_policy_apply_limits

#if SERIES < 618
#define cpufreq_frequency_table_verify(data) cpufreq_frequency_table_verify(data, table)
#endif
static int verify(struct cpufreq_policy_data *data) { return cpufreq_frequency_table_verify(data); }

static void read_policy(struct cpufreq_governor *governor)
{
	policy = (struct cpufreq_policy){ .freq_table = table, .freq_table_sorted = CPUFREQ_TABLE_SORTED_ASCENDING, .governor = governor };
	driver.verify = verify;
	driver.target_index = true;
	tick_ns = next();
	policy.cpus->bits = policy.related_cpus->bits = BIT(next()) - 1;
	policy.cpuinfo.transition_latency = next();
	int count = next();

	for (int i = 0; i < count; i++) {
		table[i].frequency = next();
		table[i].flags = next() ? CPUFREQ_INEFFICIENT_FREQ : 0;
		policy.efficiencies_available |= table[i].flags != 0;
	}
	table[count].frequency = CPUFREQ_TABLE_END;
	policy.cur = policy.min = policy.cpuinfo.min_freq = table[0].frequency;
	policy.max = policy.cpuinfo.max_freq = table[count - 1].frequency;
}

static void read_limits(void)
{
	policy.constraints[FREQ_QOS_MIN] = next();
	policy.constraints[FREQ_QOS_MAX] = next();
	cpufreq_set_policy(&policy, policy.governor, 0);
	answer(policy.min);
	answer(policy.max);
}

/* A negative number leaves the kernel's default. */
static void read_tunable(unsigned int *tunable)
{
	s64 value = next();

	if (value >= 0)
		*tunable = value;
}
