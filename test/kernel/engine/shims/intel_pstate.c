/* Active mode without HWP, on a CPU that runs at the P-state asked for. Its counters count in bus cycles times ns. */
struct update_util_data {};
struct kobject;
struct kobj_attribute;
struct cpufreq_policy_data { struct { unsigned int min_freq, max_freq; } cpuinfo; unsigned int min, max; };
struct sample { s32 core_avg_perf, busy_scaled; u64 aperf, mperf, tsc, time; };
static struct cpudata {
	struct update_util_data update_util;
	struct sample sample;
	struct { int current_pstate, min_pstate, max_pstate, max_pstate_physical, turbo_pstate, scaling, perf_ctl_scaling; unsigned int max_freq, turbo_freq; } pstate;
	u64 last_update, last_sample_time, aperf_mperf_shift, prev_aperf, prev_mperf, prev_tsc;
	s32 min_perf_ratio, max_perf_ratio;
	unsigned int iowait_boost;
	int cpu;
} processor, *all_cpu_data[] = { &processor };
static struct { bool no_turbo, turbo_disabled; int min_perf_pct, max_perf_pct; } global;
static u64 MSR_IA32_APERF, MSR_IA32_MPERF, now_ns;
static bool per_cpu_limits, hwp_active, intel_pstate_driver = true;

#define rdmsrl(counter, value) ((value) = (counter))
#define rdmsrq rdmsrl
#define rdtsc() (now_ns * processor.pstate.max_pstate)
#define smp_processor_id() 0
#define intel_pstate_update_pstate(cpu, pstate_asked) (decisions++, (cpu)->pstate.current_pstate = (pstate_asked))
#define intel_pstate_freq_to_hwp(...) 0
#define intel_pstate_get_hwp_cap NOTHING
#define update_turbo_state NOTHING
#define local_irq_save NOTHING
#define local_irq_restore NOTHING
#define trace_cpu_frequency NOTHING
#define trace_pstate_sample NOTHING

//@ take include/linux/cpufreq.h cpufreq_verify_within_limits
//@ take drivers/cpufreq/intel_pstate.c INTEL_PSTATE_SAMPLING_INTERVAL FRAC_BITS EXT_BITS EXT_FRAC_BITS ONE_EIGHTH_FP
//@ take drivers/cpufreq/intel_pstate.c int_tofp fp_toint mul_fp div_fp mul_ext_fp div_ext_fp
//@ take drivers/cpufreq/intel_pstate.c min_perf_pct_min show_turbo_pct show_num_pstates intel_pstate_get_max_freq
//@ take drivers/cpufreq/intel_pstate.c intel_pstate_adjust_policy_max intel_pstate_verify_cpu_policy intel_pstate_update_perf_limits
//@ take drivers/cpufreq/intel_pstate.c intel_pstate_calc_avg_perf intel_pstate_sample get_avg_pstate get_target_pstate
//@ take drivers/cpufreq/intel_pstate.c intel_pstate_prepare_request intel_pstate_adjust_pstate intel_pstate_update_util

static void read_processor(void)
{
	struct cpufreq_policy_data policy;
	char text[16];

	memset(&processor, 0, sizeof(processor));
	MSR_IA32_APERF = MSR_IA32_MPERF = now_ns = 0;
	tick_ns = next();
	processor.pstate.scaling = processor.pstate.perf_ctl_scaling = 100000;
	policy.cpuinfo.min_freq = 100000 * (processor.pstate.min_pstate = next());
	processor.pstate.max_freq = 100000 * (processor.pstate.max_pstate = processor.pstate.max_pstate_physical = next());
	processor.pstate.turbo_freq = 100000 * (processor.pstate.turbo_pstate = next());
	global.no_turbo = next();
	global.max_perf_pct = max(next(), min_perf_pct_min());
	global.min_perf_pct = clamp(next(), min_perf_pct_min(), global.max_perf_pct);
	policy.min = next();
	policy.max = next();
	intel_pstate_verify_cpu_policy(&processor, &policy);
	intel_pstate_update_perf_limits(&processor, policy.min, policy.max);
	answer(processor.pstate.current_pstate = intel_pstate_prepare_request(&processor, 0));
	answer(intel_pstate_prepare_request(&processor, 255));
	show_num_pstates(NULL, NULL, text);
	answer(atoi(text));
	show_turbo_pct(NULL, NULL, text);
	answer(atoi(text));
	answer(min_perf_pct_min());
}

static void obey(int command)
{
	if (command == 0)
		return read_processor();
	now_ns += next();
	u64 busy_ns = next();

	MSR_IA32_APERF += busy_ns * processor.pstate.current_pstate;
	MSR_IA32_MPERF += busy_ns * processor.pstate.max_pstate;
	intel_pstate_update_util(&processor.update_util, now_ns, next());
	answer(processor.pstate.current_pstate);
}
